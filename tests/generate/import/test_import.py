"""`terrane import` on files that the tests make, all of one lopsided island."""

import hashlib
import json
import shutil
import zipfile

import numpy as np
import pytest
from importing import (
    ISLAND, RANGE, ROWS, COLUMNS, SEA, SHADE, UTM, X, Y, assert_repeats, cut_short, height_at,
    overlap, save, shares, written)
from osgeo import gdal
from scipy import ndimage


def test_a_dem_keeps_its_grid_and_heights_and_is_given_again(imported, terrane, tmp_path):
    file = save(tmp_path / "my île.tif", ISLAND, UTM, "EPSG:32633")
    world = imported(file)
    assert (world.transform, world.code) == (UTM, "32633")
    assert (world.dem == ISLAND).mean() > 0.99
    assert "taken to be in m" in world.notices
    assert world.parameters["input"] == str(file)
    assert world.parameters["input-sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    assert_repeats(terrane, world)

    again = ("run", world.folder / "world.json", "-o", tmp_path / "refused")
    save(file, ISLAND + 1, UTM, "EPSG:32633")
    assert "has changed since" in terrane(*again, status=1).stderr
    file.unlink()
    assert "name a copy with --input" in terrane(*again, status=1).stderr


def test_scaled_feet_south_up_in_longitudes_to_360_with_voids(imported, tmp_path):
    stored = np.round((ISLAND / 0.3048 - 100) / 0.5).astype(np.int16)
    stored[22:26, 30:34] = -32000
    transform = (320, 1 / 128, 0, 10, 0, 1 / 128)
    world = imported(save(tmp_path / "a.tif", stored[::-1], transform, "EPSG:4326",
                          Scale=0.5, Offset=100, UnitType="ft", NoDataValue=-32000))
    assert world.transform == (-40, 1 / 128, 0, 10 + ROWS / 128, 0, -1 / 128)
    world.assert_is(ISLAND, within=0.15)
    assert abs(world.dem - ISLAND)[22:26, 30:34].max() < 120
    assert "16 void cells are filled" in world.notices


def test_a_rotated_dem_is_turned_north_up(imported, tmp_path):
    transform = (500000, 400, 300, 4800000, 300, -400)
    world = imported(save(tmp_path / "a.tif", ISLAND, transform, "EPSG:32633"))
    east, north = world.centres()
    east, north = east - 500000, north - 4800000
    x, y = (0.8 * east + 0.6 * north) / 500 / COLUMNS, (0.6 * east - 0.8 * north) / 500 / ROWS
    world.assert_is(height_at(x, y), within=5)


def test_another_crs_reprojects_and_is_given_again(imported, terrane, tmp_path):
    file = save(tmp_path / "a.tif", ISLAND, UTM, "EPSG:32633")
    world = imported(file, "--crs", "EPSG:3035")
    assert world.code == "3035"
    warped = gdal.Warp("", str(file), format="MEM", dstSRS="EPSG:3035", resampleAlg="cubic",
                       width=world.dem.shape[1], height=world.dem.shape[0], dstNodata=-300,
                       outputBounds=bounds_of(world))
    world.assert_is(warped.ReadAsArray(), within=3)
    assert_repeats(terrane, world)


def bounds_of(world):
    left, width, _, top, _, height = world.transform
    return left, top + height * world.dem.shape[0], left + width * world.dem.shape[1], top


def test_a_text_grid_of_land_alone_has_sea_for_its_voids(imported, terrane, tmp_path):
    cells = np.where(ISLAND > 0, ISLAND, -9999).astype(np.float32)
    file = save(tmp_path / "a.asc", cells, (12, 0.01, 0, 44, 0, -0.01), driver="AAIGrid")
    world = imported(file)
    world.assert_is(ISLAND, within=0.01)
    assert world.code == "4326" and world.dem.min() < -100
    for guess in ("names no CRS", "does not mark as void", "taken for sea", "has no depths"):
        assert guess in world.notices
    assert_repeats(terrane, world)


def test_real_hollows_stay_and_a_dam_is_cut(imported, terrane, tmp_path):
    cells = (40 + 900 * X + 500 * abs(Y - 0.5) + 3 * np.sin(50 * X) * np.sin(60 * Y))
    cells[:, :6] = -50
    bowl = np.hypot(X - 0.3, Y - 0.2) / 0.13
    cells = np.where(bowl < 1, -80 + (cells + 80) * bowl**2, cells)
    cells[52:60, 60:70] = 600
    cells[:, 50] += 60
    cells[10, 80] -= 150
    cells = cells.astype(np.float32)
    world = imported(save(tmp_path / "a.tif", cells, UTM, "EPSG:32633"), "--rainfall", 1500)
    assert world.land[:, 6:].all() and not world.land[:, :6].any()
    assert world.dem[bowl < 1].min() < -65 and (world.flowdir[bowl < 1] == 0).sum() == 1
    assert (600, False) in world.lakes() and len(world.lakes()) == 2
    assert 1 <= (world.dem[:, 50] < cells[:, 50] - 30).sum() <= 3
    assert world.dem[10, 80] > cells[10, 80] + 100
    assert (abs(world.dem - cells) > 1).mean() < 0.015
    stuck = (world.dem == ndimage.minimum_filter(world.dem, 3))[1:-1, 6:-1]
    assert set(world.dem[1:-1, 6:-1][stuck]) == {600, world.dem[bowl < 1].min()}
    terrane("check", world.folder)


@pytest.mark.parametrize("rainfall, is_closed", [(60, True), (2500, False)])
def test_a_shallow_basin_stays_closed_only_in_a_desert(
        imported, terrane, tmp_path, rainfall, is_closed):
    cells = 300 + 30 * X - 60 * np.exp(-((X - 0.5) ** 2 + (Y - 0.5) ** 2) / 0.03)
    wide = (300000, 4000, 0, 3000000, 0, -4000)
    file = save(tmp_path / "a.tif", cells.astype(np.float32), wide, "EPSG:32633")
    world = imported(file, "--rainfall", rainfall, "--size", 144)
    assert world.land.all() and (world.flowdir == 0).any() == is_closed
    terrane("check", world.folder)


SMOOTH = {"plane": 900 * X - 100, "valley": 20 + 300 * X + 500 * abs(Y - 0.5),
          "cone": 1500 - 3500 * np.hypot(X - 0.5, Y - 0.5)}


@pytest.mark.parametrize("name", SMOOTH)
def test_a_perfectly_smooth_dem_gives_a_lawful_world(imported, terrane, tmp_path, name):
    cells = ndimage.zoom(SMOOTH[name], 3, order=1).astype(np.float32)
    world = imported(save(tmp_path / "a.tif", cells, UTM, "EPSG:32633"))
    terrane("check", world.folder)
    layers = json.loads(terrane("info", world.folder, "--json").stdout)["layers"]
    assert layers["towns"] == 3 and (name != "plane" or layers["ranges"] == 0)


def grey_palette():
    """White first, so that an index is not its shade."""
    table = gdal.ColorTable()
    table.CreateColorRamp(0, (255, 255, 255), 255, (0, 0, 0))
    return table


BYTES = np.round(SHADE * 255).astype(np.uint8)
OPACITY = np.where(np.hypot(X - 0.5, Y - 0.3) < 0.02, 0, 255).astype(np.uint8)
PICTURES = {
    "grey16.png": (np.round(SHADE * 65535).astype(np.uint16), {}, 0.1),
    "palette.png": (255 - BYTES, {"ColorTable": grey_palette()}, 5),
    "rgba.png": (np.stack([BYTES & OPACITY] * 3 + [OPACITY]), {}, 5),
    "rgb.jpg": (np.stack([BYTES] * 3), {"options": ["QUALITY=95"]}, 20),
}


@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_is_stretched_to_the_height_range(imported, tmp_path, name):
    cells, settings, within = PICTURES[name]
    driver = "PNG" if name.endswith("png") else "JPEG"
    world = imported(save(tmp_path / name, cells, driver=driver, **settings), *RANGE)
    world.assert_is(ISLAND, within)
    assert world.dem[OPACITY == 0].min() > 500
    assert "has no place on the globe" in world.notices


def test_the_sea_level_becomes_zero(imported, tmp_path):
    file = save(tmp_path / "a.png", BYTES, driver="PNG")
    imported(file, *RANGE, "--sea-level", 250).assert_is(ISLAND - 250, within=5)


def test_a_bare_picture_is_guessed_at_and_given_again(imported, terrane, tmp_path):
    cells = np.ceil(np.clip(ISLAND, 0, None) / 7).astype(np.uint8)
    world = imported(save(tmp_path / "a.png", cells, driver="PNG"))
    assert (world.land == (ISLAND > 0)).mean() > 0.995
    assert "are assumed" in world.notices and 2300 < world.dem.max() < 2900
    assert_repeats(terrane, world)


@pytest.mark.parametrize("flags", [("--erosion", 1), ("--size", 240)])
def test_detail_removes_terraces_and_keeps_the_land(imported, terrane, tmp_path, flags):
    step = 100
    cells = np.round((ISLAND + 450) / step).astype(np.uint8)
    file = save(tmp_path / "a.png", cells, driver="PNG")
    world = imported(file, "--height-range", f"-450,{255 * step - 450}", *flags)
    world.assert_is(height_at(*shares(*world.dem.shape[::-1])), within=step)
    near_a_step = abs(world.dem[world.land] % step - step / 2) < 5
    assert near_a_step.mean() < 0.2
    terrane("check", world.folder)


@pytest.mark.parametrize("style", ["filled", "outline"])
def test_a_drawing_is_the_coast_of_an_island(imported, terrane, tmp_path, style):
    x, y = shares(400, 300)
    land = height_at(x, y) > 0
    if style == "filled":
        cells = 255 * (land & (np.hypot(x - 0.35, y - 0.5) > 0.04))
    else:
        gap = (abs(x - 0.4) < 0.005) & (y < 0.5)
        cells = 235 - 200 * (land & ~ndimage.binary_erosion(land, iterations=2) & ~gap)
    world = imported(save(tmp_path / "a.png", cells.astype(np.uint8), driver="PNG"), "--size", 128)
    assert overlap(world.land, height_at(*shares(128, 96)) > 0) > 0.9
    assert world.parameters["as"] == "coastline" and world.dem.max() > 1000
    if style == "filled":
        assert np.ptp(world.dem[47:50, 44:47]) == 0, "enclosed water is a lake"
    else:
        assert_repeats(terrane, world)


TRIANGLE = {"type": "Polygon", "coordinates": [[[20, 40], [21, 40], [20, 41], [20, 40]]]}


def test_a_zipped_shapefile_is_the_coast_of_an_island_in_its_place(imported, tmp_path):
    gdal.VectorTranslate(str(tmp_path / "land.shp"), json.dumps(TRIANGLE))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for part in tmp_path.glob("land.*"):
            archive.write(part, "folder/" + part.name)
    world = imported(tmp_path / "a.zip", "--size", 128)
    x, y = world.centres()
    assert overlap(world.land, (x > 20) & (y > 40) & (x + y < 61)) > 0.88


def test_a_ragged_coast_is_kept_as_it_is_given(imported, island):
    flowdir = gdal.Open(str(island / "flowdir.tif"))
    left, side, _, top, _, _ = flowdir.GetGeoTransform()
    size = flowdir.RasterXSize
    world = imported(island / "world.gpkg", "--layer", "land", "--size", size,
                     "--crs", "EPSG:32625", "--bbox",
                     f"{left},{top - size * side},{left + size * side},{top}")
    assert overlap(world.land, flowdir.ReadAsArray() != SEA) > 0.97


def globe_height(longitude, latitude):
    return height_at((longitude % 360) / 360, (90 - latitude) / 180)


def test_a_raster_of_the_whole_globe_gives_a_planet(imported, terrane, tmp_path):
    # Values on the nodes, so the seam is there twice and the outer cells overhang the poles.
    cells = globe_height(*np.meshgrid(np.arange(0, 361, 3), np.arange(90, -91, -3)))
    transform = (-1.5, 3, 0, 91.5, 0, -3)
    world = imported(save(tmp_path / "a.tif", cells.astype(np.float32), transform, "EPSG:4326"))
    assert world.transform == (-180, 3, 0, 90, 0, -3)
    assert world.land[:, 0].any() and world.land[:, -1].any()
    world.assert_is(globe_height(*world.centres()), within=10)
    terrane("check", world.folder)


def test_a_part_across_the_seam_of_a_global_raster_is_cut_out(imported, tmp_path):
    cells = globe_height(*np.meshgrid(np.arange(-179.5, 180), np.arange(89.5, -90, -1)))
    file = save(tmp_path / "a.tif", cells.astype(np.float32), (-180, 1, 0, 90, 0, -1), "EPSG:4326")
    world = imported(file, "--bbox", "140,-30,-140,30")
    assert world.transform == (140, 1, 0, 30, 0, -1)
    world.assert_is(globe_height(*world.centres()), within=0.01)


def virtual(source):
    return f"""<VRTDataset rasterXSize="40" rasterYSize="40"><VRTRasterBand band="1">
      <SimpleSource><SourceFilename>{source}</SourceFilename></SimpleSource>
      </VRTRasterBand></VRTDataset>"""


BAD_FILES = {
    "does not exist": lambda at: at / "none.tif",
    "is empty": lambda at: written(at / "a.tif", ""),
    "is no raster or polygon file": lambda at: written(at / "a.txt", "My island"),
    "a.tif', which is damaged or cut short": lambda at: cut_short(save(at / "a.tif", ISLAND)),
    "a.png', which is damaged": lambda at: cut_short(save(at / "a.png", BYTES, driver="PNG")),
    "a.jpg', which is damaged": lambda at: cut_short(save(at / "a.jpg", BYTES, driver="JPEG")),
    "is flat": lambda at: save(at / "a.png", BYTES * 0 + 9, driver="PNG"),
    "holds no data": lambda at: save(at / "a.tif", ISLAND * np.nan),
    "all lies under the sea": lambda at: save(at / "a.tif", ISLAND - 3000),
    "which no planet has": lambda at: save(at / "a.tif", ISLAND * 100),
    "holds no polygon": lambda at: written(at / "a.json", '{"type":"Point","coordinates":[1,2]}'),
    "which is no local file": lambda at: written(at / "a.vrt", virtual("/vsimem/elsewhere.tif")),
}


@pytest.mark.parametrize("words", BAD_FILES)
def test_a_bad_file_is_refused_with_its_fault(terrane, tmp_path, monkeypatch, words):
    monkeypatch.chdir(tmp_path)
    file = BAD_FILES[words](tmp_path)
    assert words in terrane("import", file.name, "-o", "world", status=1).stderr
    assert not (tmp_path / "world").exists()


@pytest.mark.parametrize("flags, words", [
    (("--bbox", "100,10,101,11"), "the map lies outside"),
    (("--band", 2), "has only 1"),
    (("--height-range", "5,5"), "would make the land flat"),
    (("--planet", "--crs", "EPSG:3857"), "a planet is always in EPSG:4326"),
])
def test_flags_that_do_not_suit_the_file_are_refused(terrane, tmp_path, flags, words):
    file = save(tmp_path / "a.tif", ISLAND, UTM, "EPSG:32633")
    assert words in terrane("import", file, *flags, "-o", tmp_path / "world", status=2).stderr


def test_a_change_in_a_companion_file_is_noticed(imported, terrane, tmp_path):
    save(tmp_path / "tile.tif", ISLAND, UTM, "EPSG:32633")
    gdal.BuildVRT(str(tmp_path / "mosaic.vrt"), [str(tmp_path / "tile.tif")])
    world = imported(tmp_path / "mosaic.vrt")
    world.assert_is(ISLAND, within=0)
    shutil.move(save(tmp_path / "new.tif", ISLAND + 1, UTM, "EPSG:32633"), tmp_path / "tile.tif")
    done = terrane("run", world.folder, "-o", tmp_path / "again", status=1)
    assert "a file that goes with" in done.stderr
