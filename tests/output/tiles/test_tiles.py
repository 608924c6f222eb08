"""`terrane tiles` and `terrane merge`, judged by GDAL, QGIS and the PMTiles reference library."""

import contextlib
import gzip
import hashlib
import json
import os
import sqlite3
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()

HALF_EQUATOR_M = 20037508.342789244
SMALL = ("island", "--seed", 3, "--size", 128)
PLACES = {
    "antimeridian": (*SMALL, "--center", "180,-17"),
    "degrees past 180": (*SMALL, "--bbox", "179,50,181,51.3"),
    "feet on another datum": (*SMALL, "--crs", "EPSG:2230", "--center=-116.5,33.5"),
    "round the pole": (*SMALL, "--center", "0,-90", "--width-km", 4000),
}


def stored(file):
    """An MBTiles file's metadata, and its tiles by (z, x, y) with y from the north."""
    with contextlib.closing(sqlite3.connect(file)) as database:
        rows = database.execute("SELECT * FROM tiles")
        tiles = {(z, x, 2**z - 1 - row): data for z, x, row, data in rows}
        return dict(database.execute("SELECT * FROM metadata")), tiles


def read_pmtiles(file, tiles):
    done = subprocess.run(["node", Path(__file__).with_name("read_pmtiles.mjs"), file], check=True,
                          input=json.dumps(list(tiles)), stdout=subprocess.PIPE, text=True)
    return json.loads(done.stdout)


def content_hash(tile):
    return hashlib.sha256(gzip.decompress(tile)).hexdigest()


def mercator():
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(3857)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def at_zoom(file, zoom, *options):
    return gdal.OpenEx(str(file), gdal.OF_VECTOR, open_options=[f"ZOOM_LEVEL={zoom}", *options])


def pixels(png):
    gdal.FileFromMemBuffer("/vsimem/tile.png", png)
    return gdal.Open("/vsimem/tile.png").ReadAsArray().astype(float)


def cubic_weights(places):
    """The four cells round each place, and their shares in Keys's cubic convolution."""
    for step in (-1, 0, 1, 2):
        cells = np.floor(places).astype(int) + step
        far = np.abs(places - cells)
        yield cells, np.where(far < 1, np.polyval([1.5, -2.5, 0, 1], far),
                              np.polyval([-0.5, 2.5, -4, 2], far))


def dem_under(world, tile):
    """The DEM at a tile's pixels, NaN near and beyond its edge."""
    z, x, y = tile
    steps = (np.arange(0, 256, 8) + 0.5) / 256
    east, north = np.meshgrid((x + steps) / 2**z * 2 - 1, 1 - (y + steps) / 2**z * 2)
    dem = gdal.Open(str(world / "dem.tif"))
    crs = dem.GetSpatialRef()
    places = np.array(osr.CoordinateTransformation(mercator(), crs).TransformPoints(
        np.column_stack([east.ravel(), north.ravel()]) * HALF_EQUATOR_M))
    left, width, _, top, _, height = dem.GetGeoTransform()
    across = (places[:, 0] - left) % 360 if crs.IsGeographic() else places[:, 0] - left
    heights = np.pad(dem.ReadAsArray(), 1, constant_values=np.nan)
    last_row, last_column = np.array(heights.shape) - 1
    return sum(
        heights[rows.clip(0, last_row), columns.clip(0, last_column)] * down * along
        for rows, down in cubic_weights((places[:, 1] - top) / height + 0.5)
        for columns, along in cubic_weights(across / width + 0.5)
    ).reshape(east.shape)


@pytest.fixture(scope="module")
def export(terrane, tmp_path_factory):
    made = {}

    def run(world, ending, *flags):
        key = (world, ending, flags)
        if key not in made:
            made[key] = tmp_path_factory.mktemp("tiles") / f"carte d'été.{ending}"
            terrane("tiles", world, "-o", made[key], *flags)
        return made[key]

    return run


@pytest.fixture(params=["island", "planet", *PLACES])
def world(request, make_world):
    if request.param in PLACES:
        return make_world(*PLACES[request.param])
    return request.getfixturevalue(request.param)


def test_the_top_zoom_has_every_town_in_its_place_with_its_fields(world, export):
    file = export(world, "mbtiles")
    zoom = int(stored(file)[0]["maxzoom"])
    tiles, package = at_zoom(file, zoom), ogr.Open(str(world / "world.gpkg"))
    found = {town["mvt_id"]: town for town in tiles.GetLayer("towns")}
    towns = package.GetLayer("towns")
    to_mercator = osr.CoordinateTransformation(towns.GetSpatialRef(), mercator())
    checked = 0
    for town in towns:
        x, y, _ = to_mercator.TransformPoint(*town.geometry().GetPoint_2D())
        if abs(y) > HALF_EQUATOR_M:
            continue
        twin = found[town.GetFID()]
        point = twin.geometry().Centroid().GetPoint_2D()
        assert np.hypot(point[0] - x, point[1] - y) < 2 * HALF_EQUATOR_M / 2**zoom / 4096
        assert town.items().items() <= twin.items().items()
        checked += 1
    assert checked > 3


def test_polygons_are_valid_and_cover_their_ground_without_gaps(world, export):
    file = export(world, "mbtiles")
    metadata, tiles = stored(file)
    top = int(metadata["maxzoom"])
    for zoom in {0, max(top - 3, 0), top - 1}:
        source = at_zoom(file, zoom)
        layers = map(source.GetLayer, range(source.GetLayerCount()))
        area = {layer.GetName(): sum(shape.geometry().GetArea() for shape in layer)
                for layer in layers if layer.GetGeomType() == ogr.wkbMultiPolygon}
        tile_area = (2 * HALF_EQUATOR_M / 2**zoom)**2
        whole = tile_area * sum(z == zoom for z, _, _ in tiles)
        covered = sum(area.get(name, 0) for name in ("land", "ocean", "outside"))
        assert covered == pytest.approx(whole, rel=2e-5)
        for name in ("biomes", "regions"):
            assert area.get(name, 0) == pytest.approx(area.get("land", 0), abs=whole * 2e-5)
        unclipped = at_zoom(file, zoom, "CLIP=NO")
        for name in area:
            assert all(shape.geometry().IsValid() for shape in unclipped.GetLayer(name)), name


def test_terrain_decodes_to_the_dem(world, export):
    metadata, tiles = stored(export(world, "mbtiles", "--content", "terrain"))
    assert (metadata["format"], metadata["encoding"]) == ("png", "terrarium")
    top = [tile for tile in tiles if tile[0] == int(metadata["maxzoom"])]
    expected, decoded = [], []
    for tile in top[::len(top) // 12 + 1]:
        red, green, blue = pixels(tiles[tile])[:, ::8, ::8]
        decoded.append(red * 256 + green + blue / 256 - 32768)
        expected.append(dem_under(world, tile))
    errors = np.abs(np.array(decoded) - expected)
    # A pixel may be placed a hundredth of its width off, which tells on steep ground.
    assert np.nanmean(errors) < 0.0005 * np.nanstd(expected)
    assert np.nanmax(errors) < 0.01 * np.nanstd(expected)


def test_both_encodings_hold_the_same_heights(island, export):
    flags = ("--content", "terrain", "--zoom", 7)
    terrarium = stored(export(island, "mbtiles", *flags))[1]
    metadata, mapbox = stored(export(island, "mbtiles", *flags, "--encoding", "mapbox"))
    assert metadata["encoding"] == "mapbox" and mapbox.keys() == terrarium.keys() != set()
    for tile in mapbox:
        first, second = (np.tensordot([65536, 256, 1], pixels(tiles[tile]), 1)
                         for tiles in (terrarium, mapbox))
        assert np.abs((first / 256 - 32768) - (second / 10 - 10000)).max() < 0.053


def test_image_tiles_are_blue_over_the_sea_and_clear_outside_the_world(island, export):
    file = export(island, "mbtiles", "--content", "image", "--zoom", 8)
    tiles = stored(file)[1]
    red, _, blue, alpha = np.stack([pixels(png)[:, ::8, ::8] for png in tiles.values()], axis=1)
    heights = np.stack([dem_under(island, tile) for tile in tiles])
    assert (blue > red)[heights < -50].mean() > 0.99
    assert (blue < red)[heights > 50].mean() > 0.5
    assert (alpha[~np.isnan(heights)] == 255).all() and (alpha[np.isnan(heights)] == 0).mean() > 0.9
    assert gdal.Open(str(file)).RasterCount == 4


def test_small_things_come_in_by_zoom_and_each_area_has_one_label(island, export):
    file = export(island, "mbtiles")
    top = int(stored(file)[0]["maxzoom"])
    package = ogr.Open(str(island / "world.gpkg"))

    def ids(name, zoom):
        source = at_zoom(file, zoom)
        return [feature["mvt_id"] for feature in source.GetLayer(name)]

    for name in ("towns", "rivers", "roads"):
        far, near, nearest = (set(ids(name, zoom)) for zoom in (top - 3, top - 2, top))
        assert set() < far <= near <= nearest and far < nearest, name
    rivers = set(ids("rivers", top - 2))
    downstream = {reach.GetFID(): reach["next_id"] for reach in package.GetLayer("rivers")}
    assert {downstream[reach] for reach in rivers} <= rivers | {None}
    regions = [region.GetFID() for region in package.GetLayer("regions")]
    assert sorted(ids("regions_labels", top)) == regions


def test_the_metadata_names_the_geopackages_layers_and_fields(island, export):
    metadata, tiles = stored(export(island, "mbtiles"))
    listed = {layer["id"]: layer for layer in json.loads(metadata["json"])["vector_layers"]}
    package = ogr.Open(str(island / "world.gpkg"))
    for layer in package:
        if layer.GetGeomType() != ogr.wkbNone:
            assert list(listed[layer.GetName()]["fields"]) == [field.name for field in layer.schema]
    assert listed["lakes"]["fields"]["endorheic"] == "Boolean"
    west, south, east, north = map(float, metadata["bounds"].split(","))
    longitude, latitude, _ = map(float, metadata["center"].split(","))
    assert west < longitude < east and south < latitude < north and east - west < 3
    assert {z for z, _, _ in tiles} == set(range(int(metadata["maxzoom"]) + 1))
    assert max(len(gzip.decompress(tile)) for tile in tiles.values()) <= 500_000


def test_tiles_that_end_at_zoom_13_have_streets_and_no_buildings(terrane, street_world, tmp_path):
    terrane("tiles", street_world, "--zoom", "13-13", "-o", tmp_path / "a.mbtiles")
    tiles = gdal.OpenEx(str(tmp_path / "a.mbtiles"), gdal.OF_VECTOR)
    assert tiles.GetLayerByName("streets").GetFeatureCount() > 100
    assert tiles.GetLayerByName("buildings").GetFeatureCount() == 0


def test_qgis_draws_the_mbtiles(island, export):
    subprocess.run([sys.executable, Path(__file__).with_name("draw_in_qgis.py"),
                    export(island, "mbtiles")],
                   env={**os.environ, "QT_QPA_PLATFORM": "offscreen"}, check=True)


def test_the_pmtiles_library_reads_the_same_tiles_as_the_mbtiles_hold(island, export):
    metadata, tiles = stored(export(island, "mbtiles"))
    read = read_pmtiles(export(island, "pmtiles"), tiles)
    assert read["hashes"] == [content_hash(tile) for tile in tiles.values()]
    assert read["header"]["numAddressedTiles"] == len(tiles)
    assert read["header"]["maxZoom"] == int(metadata["maxzoom"])
    assert read["header"]["minLon"] == pytest.approx(float(metadata["bounds"].split(",")[0]))
    assert read["metadata"]["vector_layers"] == json.loads(metadata["json"])["vector_layers"]


def test_a_large_pmtiles_file_has_leaves_and_stores_open_sea_once(terrane, make_world, export):
    file = export(make_world(*PLACES["antimeridian"]), "pmtiles", "--zoom", 15)
    terrane("merge", file, "-o", file.with_suffix(".mbtiles"))
    tiles = stored(file.with_suffix(".mbtiles"))[1]
    some = list(tiles)[::97]
    read = read_pmtiles(file, some)
    assert read["hashes"] == [content_hash(tiles[tile]) for tile in some]
    assert read["header"]["leafDirectoryLength"] > 0
    assert read["header"]["numTileContents"] < read["header"]["numAddressedTiles"] == len(tiles)


@pytest.mark.parametrize("ending", ["mbtiles", "pmtiles"])
def test_threads_and_shards_change_no_byte(terrane, island, export, tmp_path, ending):
    whole = export(island, ending).read_bytes()
    assert export(island, ending, "--threads", 1).read_bytes() == whole
    parts = [export(island, "pmtiles", "--shard", "2/3"),
             export(island, "mbtiles", "--shard", "3/3"),
             export(island, "pmtiles", "--shard", "1/3")]
    terrane("merge", *parts, "-o", tmp_path / f"merged.{ending}")
    assert (tmp_path / f"merged.{ending}").read_bytes() == whole


def test_merge_refuses_missing_repeated_foreign_and_damaged_shards(terrane, island, planet, export,
                                                                   tmp_path):
    first, second = (export(island, "pmtiles", "--shard", f"{i}/3") for i in (1, 2))
    cut = tmp_path / "cut.pmtiles"
    cut.write_bytes(second.read_bytes()[:-100])
    for other, complaint in [
        (second, "missing: 3/3"),
        (first, "both shard 1/3"),
        (cut, "cut short"),
        (island / "dem.tif", "neither MBTiles nor PMTiles"),
        (export(island, "pmtiles", "--shard", "2/3", "--zoom", "0-2"), "zoom range"),
        (export(planet, "pmtiles", "--shard", "2/3", "--zoom", "0-1"), "world"),
    ]:
        done = terrane("merge", first, other, "-o", tmp_path / "all.pmtiles", status=1)
        assert complaint in done.stderr
    assert list(tmp_path.iterdir()) == [cut]


def test_shards_that_hold_no_tile_merge_too(terrane, island, export, tmp_path):
    parts = [export(island, ending, "--zoom", 0, "--shard", f"{index}/3")
             for index, ending in enumerate(("pmtiles", "pmtiles", "mbtiles"), 1)]
    terrane("merge", *parts, "-o", tmp_path / "one.mbtiles")
    assert list(stored(tmp_path / "one.mbtiles")[1]) == [(0, 0, 0)]


def test_a_box_may_cross_the_antimeridian(planet, export):
    tiles = stored(export(planet, "mbtiles", "--bbox", "170,1,-170,10", "--zoom", 3))[1]
    assert set(tiles) == {(3, 7, 3), (3, 0, 3)}


@pytest.mark.parametrize("flags, complaint", [
    (("--zoom", "0-24"), "tiles here, and one run writes at most 10,000,000"),
    (("--zoom", "9-3"), "'9-3'"),
    (("--zoom", "0-25"), "from 0 to 24"),
    (("--shard", "0/4"), "I from 1 to N"),
    (("--bbox", "10,10,11,11"), "misses the map"),
    (("--bbox", "400000,4700000,500000,4800000"), "in degrees"),
    (("--encoding", "mapbox"), "--content terrain"),
    (("--endless", "--seed", 7), "both name a world"),
    (("--seed", 7), "goes with --endless"),
])
def test_a_bad_request_is_refused_and_leaves_nothing(terrane, island, tmp_path, flags, complaint):
    done = terrane("tiles", island, "-o", tmp_path / "map.pmtiles", *flags, status=2)
    assert complaint in done.stderr and not list(tmp_path.iterdir())


def test_an_existing_file_outlives_a_refusal_and_a_full_disk(program, terrane, island, tmp_path):
    assert ".mbtiles or" in terrane("tiles", island, "-o", tmp_path / "map.zip", status=2).stderr
    for file in (tmp_path / "map.mbtiles", tmp_path / "map.pmtiles"):
        file.write_text("old")
        assert "--overwrite" in terrane("tiles", island, "-o", file, status=2).stderr
        done = subprocess.run(["prlimit", "--fsize=30000", program, "tiles", island, "-o", file,
                               "--overwrite"],
                              restore_signals=False, capture_output=True, text=True)
        assert done.returncode == 1 and "cannot write" in done.stderr
        assert file.read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


def test_an_edited_world_is_tiled_as_it_stands(terrane, island_copy, tmp_path):
    package = ogr.Open(str(island_copy / "world.gpkg"), update=1)
    for edit in ("DELETE FROM towns WHERE fid = 1",
                 "UPDATE towns SET name = 'Renamed' WHERE fid = 2",
                 "UPDATE rivers SET name = NULL, upstream_km2 = NULL", "DROP TABLE peaks",
                 "UPDATE lakes SET geom = NULL"):
        package.ExecuteSQL(edit)
    package = None
    (island_copy / "dem.tif").unlink()
    file = tmp_path / "edited.mbtiles"
    assert "lost its layer 'peaks'" in terrane("tiles", island_copy, "-o", file).stderr
    source = at_zoom(file, stored(file)[0]["maxzoom"])
    names = {town["mvt_id"]: town["name"] for town in source.GetLayer("towns")}
    assert 1 not in names and names[2] == "Renamed" and source.GetLayer("rivers").GetNextFeature()
    done = terrane("tiles", island_copy, "--site", tmp_path / "site", status=1)
    assert "dem.tif" in done.stderr and "terrane run" in done.stderr


def test_a_world_past_mercators_limit_is_refused(terrane, make_world, tmp_path):
    polar = make_world("island", "--seed", 3, "--size", 32, "--center", "0,90")
    assert "85.05" in terrane("tiles", polar, "-o", tmp_path / "map.pmtiles", status=1).stderr
