"""Maps that come in several files, and Terrane's own exports."""

import json
import shutil

import numpy as np
import pytest
from importing import (
    ISLAND, RANGE, SHADE, UTM, assert_repeats, height_at, mbtiles, rgb, save, shares, written,
    zipped)
from osgeo import gdal
from scipy import ndimage

EAST = (524000, *UTM[1:])
HALF_WORLD_M = 20037508.342789244


@pytest.fixture
def tiles(tmp_path):
    folder = tmp_path / "tiles"
    folder.mkdir()
    return (save(folder / "west_dem.tif", ISLAND[:, :49], UTM, "EPSG:32633"),
            save(folder / "east_dem.tif", ISLAND[:, 48:], EAST, "EPSG:32633"))


def test_files_are_joined_and_held_to_their_digests(imported, terrane, tiles, tmp_path):
    world = imported(*tiles)
    assert world.transform == UTM
    world.assert_is(ISLAND, within=0)
    assert_repeats(terrane, world)
    save(tiles[1], ISLAND[:, 48:] + 1, EAST, "EPSG:32633")
    assert "has changed" in terrane("run", world.folder, "-o", tmp_path / "new", status=1).stderr


@pytest.mark.parametrize("packing", ["folder", "zip", "zip of zips"])
def test_a_folder_or_zip_is_joined_without_its_masks(imported, tiles, tmp_path, packing):
    whole = tiles[0].parent
    save(whole / "a_num.tif", np.int16(ISLAND[:, :49] > 0), UTM, "EPSG:32633")
    written(whole / "readme.txt", "Tiles 1 and 2")
    if packing == "zip of zips":
        for file in tiles:
            zipped(file.with_suffix(".zip"), {file.name: file.read_bytes()})
            file.unlink()
    if packing != "folder":
        whole = zipped(tmp_path / "a.zip", {one.name: one.read_bytes() for one in whole.iterdir()})
    world = imported(whole)
    world.assert_is(ISLAND, within=0)
    assert "left out" in world.notices and "'a_num.tif'" in world.notices


def test_a_tile_in_another_crs_is_turned_onto_the_first(imported, tiles, tmp_path):
    gdal.Warp(str(tmp_path / "other.tif"), str(tiles[1]), dstSRS="EPSG:32634", resampleAlg="cubic",
              xRes=250, yRes=250, dstNodata=-9999)
    world = imported(tiles[0], tmp_path / "other.tif")
    x, y = world.centres()
    world.assert_is(height_at((x - 500000) / 48000, (4800000 - y) / 36000), within=8)


def test_an_engines_tiles_are_joined_by_their_names(imported, tmp_path):
    heights = height_at(*shares(65, 65))
    words = np.round((heights + 400) / 2200 * 65535).astype("<u2")
    (tmp_path / "land").mkdir()
    for x, y in np.ndindex(2, 2):
        tile = words[32 * y:32 * y + 33, 32 * x:32 * x + 33]
        written(tmp_path / "land" / f"Land_X{x}_Y{y}.r16", tile.tobytes())
    imported(tmp_path / "land", *RANGE).assert_is(heights, within=0.05)


@pytest.mark.parametrize("container", ["folder", "mbtiles"])
def test_web_tiles_are_joined_at_their_deepest_zoom(imported, tmp_path, container):
    pyramid, files = tmp_path / "web", {}
    for z, count in [(8, 1), (9, 2)]:
        cells = rgb((height_at(*shares(64 * count, 64 * count)) + 32768) * 256)
        for x, y in np.ndindex(count, count):
            place = (z, 130 * count + x, 90 * count + y)
            file = pyramid / "{}/{}/{}.webp".format(*place)
            file.parent.mkdir(parents=True, exist_ok=True)
            save(file, cells[:, 64 * y:64 * y + 64, 64 * x:64 * x + 64], driver="WEBP",
                 options=["LOSSLESS=YES"])
            files[place] = file.read_bytes()
    if container == "mbtiles":
        pyramid = mbtiles(tmp_path / "a.mbtiles", files, format="webp")
    world = imported(pyramid)
    world.assert_is(height_at(*shares(128, 128)), within=1 / 256)
    assert world.code == "3857" and "--zoom" in world.notices
    assert world.transform[0] == pytest.approx(HALF_WORLD_M * (130 / 128 - 1))
    assert world.transform[3] == pytest.approx(HALF_WORLD_M * (1 - 90 / 128))


@pytest.fixture(scope="session")
def exported(make_world):
    return make_world("island", "--seed", 5, "--size", 129, "--towns", 3)


def dem_of(folder):
    dataset = gdal.Open(str(folder / "dem.tif"))
    return dataset.ReadAsArray(), dataset.GetGeoTransform()


@pytest.mark.parametrize("name, flags, given", [
    ("a.png", (), "a.png"), ("a.r16", (), "a.r16"),
    ("a.r16", ("--tiles", 2), "a.r16.json"), ("a.png", ("--tiles", 4, "--weights"), ".")])
def test_an_exported_heightmap_gives_the_same_heights(
        imported, terrane, exported, tmp_path, name, flags, given):
    (tmp_path / "out").mkdir()
    terrane("export", exported, *flags, "-o", tmp_path / "out" / name)
    step = json.loads((tmp_path / "out" / f"{name}.json").read_text())["height_step_m"]
    world = imported(tmp_path / "out" / given)
    heights, transform = dem_of(exported)
    assert world.transform == pytest.approx(transform) and world.code == "32625"
    assert abs(world.dem - heights).max() <= step


def test_carved_beds_are_covered_again(imported, terrane, exported, tmp_path):
    terrane("export", exported, "--beds", "-o", tmp_path / "a.r16")
    step = json.loads((tmp_path / "a.r16.json").read_text())["height_step_m"]
    assert abs(imported(tmp_path / "a.r16").dem - dem_of(exported)[0]).max() <= step


def test_a_planets_heightmap_gives_the_same_heights(imported, terrane, planet, tmp_path):
    terrane("export", planet, "-o", tmp_path / "a.png")
    step = json.loads((tmp_path / "a.png.json").read_text())["height_step_m"]
    assert abs(imported(tmp_path / "a.png").dem - dem_of(planet)[0]).max() <= step


def test_an_empty_side_file_is_named(imported, tmp_path):
    written(tmp_path / "a.png.json", "")
    file = save(tmp_path / "a.png", np.uint16(SHADE * 65535), driver="PNG")
    assert "a.png.json' is not its side file" in imported(file, "--size", 32).notices


def assert_only_pits_moved(world, heights, step):
    """Resampling dams valleys, and a world must drain: so its dams and pits may move."""
    moved = abs(world.dem - heights) > step
    flowing = ndimage.minimum_filter(heights, 3) < heights - step
    assert moved.mean() < 0.02
    assert (moved & ndimage.minimum_filter(flowing, 5)).mean() < 0.005


def test_a_resized_export_gives_its_samples(imported, terrane, exported, tmp_path):
    terrane("export", exported, "--size", 200, "-o", tmp_path / "a.png")
    side = json.loads((tmp_path / "a.png.json").read_text())
    samples = gdal.Open(str(tmp_path / "a.png")).ReadAsArray()
    heights = side["height_range_m"][0] + samples * side["height_step_m"]
    assert_only_pits_moved(imported(tmp_path / "a.png"), heights, side["height_step_m"])


def test_a_side_file_of_the_first_release_gives_heights_and_width(
        imported, terrane, exported, tmp_path):
    terrane("export", exported, "-o", tmp_path / "a.png")
    side = json.loads((tmp_path / "a.png.json").read_text())
    del side["crs"], side["geotransform"]
    written(tmp_path / "a.png.json", json.dumps(side))
    world = imported(tmp_path / "a.png")
    assert abs(world.dem - dem_of(exported)[0]).max() <= side["height_step_m"]
    assert world.parameters["width-km"] == pytest.approx(200, abs=0.1)


@pytest.mark.parametrize("encoding, step, lowest", [("mapbox", 0.1, -10000),
                                                    ("terrarium", 1 / 256, -32768)])
def test_terrain_tiles_give_their_heights(
        imported, terrane, exported, tmp_path, encoding, step, lowest):
    for name in ("a.mbtiles", "a.pmtiles"):
        terrane("tiles", exported, "--content", "terrain", "--encoding", encoding,
                "--zoom", "6-7", "-o", tmp_path / name)
    world = imported(tmp_path / "a.pmtiles")
    left, side, _, top, _, _ = world.transform
    rows, columns = world.dem.shape
    window = (left, top, left + columns * side, top - rows * side)
    tiles = gdal.OpenEx(str(tmp_path / "a.mbtiles"), open_options=["USE_BOUNDS=NO"])
    red, green, blue = gdal.Translate("", tiles, format="MEM", projWin=window).ReadAsArray()[:3]
    assert_only_pits_moved(world, lowest + (red * 65536.0 + green * 256.0 + blue) * step, step)
    shutil.rmtree(world.folder)
    assert (imported(tmp_path / "a.mbtiles").dem == world.dem).all()
