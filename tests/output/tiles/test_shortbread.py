"""`--schema shortbread`, held against the schema's own tables and the world that it shows."""

import json
import math
from collections import Counter

import pytest
from osgeo import gdal, ogr

# From Shortbread 1.0: the first zoom of each layer's kinds.
FIRST_ZOOMS = {
    "ocean": {None: 0},
    "water_polygons": {"water": 4, "river": 4, "glacier": 4},
    "water_polygons_labels": {"water": 4, "river": 4},
    "water_lines": {"river": 9, "stream": 14},
    "water_lines_labels": {"river": 12, "stream": 14},
    "boundaries": {None: 7},
    "boundary_labels": {None: 5},
    "place_labels": {"state_capital": 4, "city": 6, "town": 7, "village": 10, "island": 10},
    "land": {"forest": 7, "cemetery": 13,
             **dict.fromkeys("sand beach residential industrial commercial farmland farmyard"
                             .split(), 10),
             **dict.fromkeys("meadow orchard heath scrub grassland bare_rock marsh park"
                             .split(), 11)},
    "buildings": {None: 14},
    "addresses": {None: 14},
    "pois": {None: 14},
    "streets": {"trunk": 6, "primary": 8, "rail": 8, "secondary": 9, "tertiary": 10,
                "residential": 12, "service": 13, "pedestrian": 13, "track": 13},
    "street_polygons": {"pedestrian": 14},
    "street_labels": {"trunk": 12, "primary": 12, "secondary": 13, "tertiary": 13,
                      **dict.fromkeys("residential service pedestrian track".split(), 14)},
    "ferries": {"ferry": 10},
    "public_transport": {"station": 13},
}


def read(file, zoom):
    """Each layer's features, cut at the edges of their tiles."""
    source = gdal.OpenEx(str(file), gdal.OF_VECTOR, open_options=[f"ZOOM_LEVEL={zoom}"])
    return {layer.GetName(): [{**row.items(), "shape": row.geometry().Clone()} for row in layer]
            for layer in map(source.GetLayer, range(source.GetLayerCount()))}


@pytest.fixture(scope="module")
def file(terrane, street_world, tmp_path_factory):
    path = tmp_path_factory.mktemp("shortbread") / "town.mbtiles"
    terrane("tiles", street_world, "--schema", "shortbread", "-o", path)
    return path


@pytest.fixture(scope="module")
def zooms(file):
    return [read(file, zoom) for zoom in range(15)]


def test_each_kind_is_the_schemas_and_comes_in_at_its_zoom(zooms):
    first = {}
    for zoom, layers in enumerate(zooms):
        for name, features in layers.items():
            for feature in features:
                first.setdefault((name, feature.get("kind")), zoom)
    assert len(zooms[14]) == 26 and len(first) > 20
    for (name, kind), zoom in first.items():
        # A small thing may shrink to nothing at its first zooms; a point cannot.
        may_vanish = name not in ("place_labels", "boundary_labels", "addresses", "pois")
        expected = FIRST_ZOOMS[name][kind]
        assert zoom == expected or (may_vanish and zoom > expected), (name, kind)
    assert first["streets", "residential"] == 12 and first["land", "farmland"] == 10


def test_the_last_zoom_has_every_town_building_and_address(zooms, street_world):
    package = ogr.Open(str(street_world / "world.gpkg"))
    tiles = zooms[14]
    assert {place["name"]: place["population"] for place in tiles["place_labels"]
            if place["kind"] != "island"} == {
        town["name"]: town["population"] for town in package.GetLayer("towns")}
    buildings = list(package.GetLayer("buildings"))
    assert len({building["mvt_id"] for building in tiles["buildings"]}) == len(buildings) > 500
    assert Counter({one["mvt_id"]: one["housenumber"] for one in tiles["addresses"]}.values()) == (
        Counter(str(building["housenumber"]) for building in buildings))
    assert {street["name"] for street in package.GetLayer("streets")} - {None} <= {
        label["name"] for label in tiles["street_labels"]}
    assert {street["oneway"] for street in zooms[13]["streets"]} == {None}
    assert None not in {street["oneway"] for street in tiles["streets"]}


def test_way_area_is_in_hectares_on_the_mercator_map(zooms, street_world):
    package = ogr.Open(str(street_world / "world.gpkg"))
    stretch = 1 / math.cos(math.radians(43)) ** 2
    assert {label["name"]: label["way_area"] for label in zooms[5]["boundary_labels"]} == (
        pytest.approx({region["name"]: region["area_km2"] * 100 * stretch
                       for region in package.GetLayer("regions")}, rel=0.01))


def test_land_cover_never_overlaps_and_the_sea_fills_its_tiles(zooms, street_world):
    cover = ogr.Geometry(ogr.wkbMultiPolygon)
    for area in zooms[12]["land"]:
        for polygon in ogr.ForceToMultiPolygon(area["shape"].Buffer(0)):
            cover.AddGeometry(polygon)
    assert cover.UnionCascaded().Area() == pytest.approx(cover.Area(), rel=0.005)
    assert {"forest", "residential", "farmland"} <= {area["kind"] for area in zooms[12]["land"]}
    sea, = zooms[3]["ocean"]
    assert sea["shape"].Area() == pytest.approx((40075016.686 / 2**3) ** 2, rel=1e-4)


def test_a_file_says_its_schema_and_keeps_it_when_merged(terrane, file):
    terrane("merge", file, "-o", file.with_suffix(".pmtiles"))
    terrane("merge", file.with_suffix(".pmtiles"), "-o", file.with_name("again.mbtiles"))
    assert file.with_name("again.mbtiles").read_bytes() == file.read_bytes()
    assert gdal.OpenEx(str(file), gdal.OF_VECTOR).GetMetadataItem("tile_schema") == "shortbread@1.0"


def test_a_site_has_no_more_terrain_than_the_world_has_cells(terrane, make_world, tmp_path):
    world = make_world("island", "--seed", 3, "--size", 32, "--width-km", 15, "--streets", "off")
    terrane("tiles", world, "--schema", "shortbread", "--site", tmp_path / "site")
    sources = json.loads((tmp_path / "site/style.json").read_text())["sources"]
    for name, last in [("tiles", 14), ("terrain", 9)]:
        assert max(int(zoom.name) for zoom in (tmp_path / "site" / name).iterdir()) == last
        assert sources[name]["maxzoom"] == last
    assert (tmp_path / "site/glyphs/noto_sans_regular/0-255.pbf").exists()


@pytest.mark.parametrize("flags, complaint", [
    (["--zoom", "0-15"], "ends at zoom 14"), (["--content", "image"], "for vector tiles"),
    (["--public-url", "https://maps.test/"], "has no address")])
def test_flags_that_do_not_fit_are_refused(terrane, street_world, tmp_path, flags, complaint):
    assert complaint in terrane("tiles", street_world, "--schema", "shortbread", *flags, "-o",
                                tmp_path / "map.pmtiles", status=2).stderr
