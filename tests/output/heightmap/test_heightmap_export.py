"""Heightmaps, read back as an engine would, with the scale of the side file."""

import json

import numpy as np
import pytest
from folders import manifest
from osgeo import gdal
from PIL import Image
from scipy.ndimage import distance_transform_edt, map_coordinates


@pytest.fixture(scope="module")
def dem(island):
    return gdal.Open(str(island / "dem.tif")).ReadAsArray().astype(float)


@pytest.fixture
def export(terrane, island, tmp_path):
    def run(name, *flags):
        terrane("export", island, "-o", tmp_path / name, *flags)
        return json.loads((tmp_path / f"{name}.json").read_text())

    return run


def image(path):
    return np.array(Image.open(path)).astype(int)


def metres(values, facts):
    return facts["height_range_m"][0] + values * facts["height_step_m"]


def test_the_default_size_holds_the_dem_to_half_a_step(export, dem, tmp_path):
    facts = export("isle.png")
    values = image(tmp_path / "isle.png")
    assert (values.min(), values.max()) == (0, 65535)
    assert np.abs(metres(values, facts) - dem).max() <= facts["height_step_m"] * 0.501
    export("isle.r16")
    assert np.array_equal(np.fromfile(tmp_path / "isle.r16", "<u2").reshape(dem.shape), values)


def test_the_engines_formulas_give_back_metres(export, dem, tmp_path):
    facts = export("isle.png", "--size", 1009)
    values = image(tmp_path / "isle.png")
    assert values.shape == (1009, 1009)
    at = np.linspace(0, len(dem) - 1, 1009)
    truth = map_coordinates(dem, np.meshgrid(at, at, indexing="ij"), order=3, mode="nearest")
    unreal, unity = facts["unreal"], facts["unity"]
    for heights in [(unreal["location_z"] + (values - 32768) / 128 * unreal["scale"][2]) / 100,
                    (unity["position_y"] + values / 65535 * unity["terrain_size"][1])
                    * unity["metres_per_unit"]]:
        assert np.abs(heights - truth).mean() < 0.001 * np.ptp(dem)
        assert np.allclose(heights, metres(values, facts))
    across_m = 200_000 * (len(dem) - 1) / len(dem)
    assert unreal["scale"][0] / 100 * 1008 == pytest.approx(across_m, rel=1e-3)
    assert unity["terrain_size"][0] * unity["metres_per_unit"] == pytest.approx(across_m, rel=1e-3)


@pytest.mark.parametrize("flags, unit_m, advice", [
    ([], 2, "use --tiles 2"), (["--tiles", 2], 1, ""),
    (["--tiles", 2, "--height-range=-9000,12000"], 3, "use a --height-range")])
def test_unity_gets_a_size_that_it_takes(terrane, island, tmp_path, flags, unit_m, advice):
    said = terrane("export", island, "-o", tmp_path / "isle.r16", "-q", *flags).stderr
    unity = json.loads((tmp_path / "isle.r16.json").read_text())["unity"]
    assert (np.array(unity["terrain_size"]) <= [100_000, 10_000, 100_000]).all()
    assert unity["metres_per_unit"] == unit_m and advice in said and bool(said) == bool(advice)


def test_beds_lie_under_the_water_and_leave_dry_land_alone(export, dem, island, tmp_path):
    facts = export("isle.png", "--beds")
    ground, surface = (metres(image(tmp_path / facts[key][0]), facts)
                       for key in ("files", "water_surface"))
    wet = image(tmp_path / facts["water_mask"][0]) == 255
    step = facts["height_step_m"]
    biome = gdal.Open(str(island / "biome.tif")).ReadAsArray()
    sea, lakes = biome <= 3, (biome > 3) & (biome <= 6)
    assert np.abs(ground - dem)[~wet].max() < step and (ground <= surface).all()
    assert wet[sea].all() and np.abs(surface[sea]).max() < step
    assert lakes.any() and wet[lakes].all() and np.abs(surface - dem)[lakes].max() < step
    assert 5 < (surface - ground)[lakes].min() and (surface - ground)[lakes].max() < 150
    flux = gdal.Open(str(island / "flux.tif")).ReadAsArray()
    rivers = (flux >= manifest(island)["river_threshold_m3s"]) & ~sea & ~lakes
    assert wet[rivers].mean() > 0.9
    assert not wet[distance_transform_edt(~(rivers | sea | lakes)) > 2].any()


def test_a_smaller_map_averages_the_cells(export, dem, tmp_path):
    facts = export("small.png", "--size", "33,17")
    heights = metres(image(tmp_path / "small.png"), facts)
    rows, columns = np.meshgrid(*(np.linspace(0, len(dem) - 1, n) for n in (17, 33)), indexing="ij")
    picked = map_coordinates(dem, [rows, columns], order=1)
    assert np.corrcoef(heights.flat, picked.flat)[0, 1] > 0.97
    assert np.abs(np.diff(heights, 2)).mean() < np.abs(np.diff(picked, 2)).mean()


def test_tiles_share_their_borders_and_make_up_the_whole(export, tmp_path):
    whole = export("whole.png", "--size", 193, "--weights", "--beds")
    tiled = export("part.png", "--size", 65, "--tiles", 3, "--weights", "--beds")
    assert tiled["spacing_m"] == pytest.approx(whole["spacing_m"])
    assert tiled["files"][1] == "part_x1_y0.png"
    images = ([facts["files"], facts["water_mask"], facts["water_surface"],
               *facts["weights"].values()] for facts in (whole, tiled))
    for (name,), names in zip(*images):
        full = image(tmp_path / name)
        for index, tile in enumerate(names):
            top, left = index // 3 * 64, index % 3 * 64
            assert np.array_equal(image(tmp_path / tile), full[top:top + 65, left:left + 65])


def test_weights_sum_to_255_and_follow_the_biomes(export, island, tmp_path):
    facts = export("isle.r16", "--weights")
    weights = np.array([image(tmp_path / name) for name, in facts["weights"].values()])
    assert (weights.sum(axis=0) == 255).all()
    biome = gdal.Open(str(island / "biome.tif")).ReadAsArray()
    codes = np.unique(biome)
    assert len(codes) == len(weights) and next(iter(facts["weights"])) == "ocean"
    assert (codes[weights.argmax(axis=0)] == biome).mean() > 0.95


def test_a_height_range_clips_what_lies_beyond(export, dem, tmp_path):
    facts = export("isle.png", "--height-range", "-50,500")
    heights = metres(image(tmp_path / "isle.png"), facts)
    assert np.abs(heights - dem.clip(-50, 500)).max() < 0.005
    assert metres(facts["sea_level_value"], facts) == pytest.approx(0, abs=1e-9)


def test_one_file_in_the_way_stops_all(terrane, export, island, tmp_path):
    (tmp_path / "isle_x1_y1.png").write_text("mine")
    done = terrane("export", island, "-o", tmp_path / "isle.png", "--tiles", 2, status=2)
    assert "isle_x1_y1.png" in done.stderr and "--overwrite" in done.stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    facts = export("isle.png", "--tiles", 2, "--overwrite")
    assert image(tmp_path / "isle_x1_y1.png").shape == (facts["height"], facts["width"])


@pytest.mark.parametrize("flags, words", [
    (["-o", "isle.shp"], "ogr2ogr"),
    (["-o", "isle.osm", "--size", 1009], "--size is for heightmaps"),
    (["-o", "isle.png", "--size", 1], "size"),
    (["-o", "isle.png", "--height-range", "9,1"], "lower height first"),
])
def test_bad_flags_are_refused(terrane, island, tmp_path, flags, words):
    assert words in terrane("export", island, *flags, status=2, cwd=tmp_path).stderr
    assert not any(tmp_path.iterdir())


def paint(path, value, nodata=None):
    edited = gdal.Translate("", str(path), format="MEM", noData=nodata)
    edited.GetRasterBand(1).WriteArray(np.full((2, 3), value), 5, 5)
    gdal.Translate(str(path), edited)


def test_an_edited_dem_exports_without_the_other_files(terrane, island_copy, tmp_path):
    paint(island_copy / "dem.tif", 12000)
    for name in ("world.gpkg", "biome.tif"):
        (island_copy / name).unlink()
    terrane("export", island_copy, "-o", tmp_path / "isle.png")
    assert image(tmp_path / "isle.png")[5, 5] == 65535
    done = terrane("export", island_copy, "-o", tmp_path / "other.png", "--weights", status=1)
    assert "lost biome.tif" in done.stderr and "terrane run" in done.stderr


@pytest.mark.parametrize("name, value, nodata, words", [
    ("dem.tif", np.nan, None, "gdal_fillnodata"),
    ("dem.tif", -9999, -9999, "gdal_fillnodata"),
    ("biome.tif", 200, None, "code 200"),
])
def test_cells_that_mean_nothing_get_a_clear_message(terrane, island_copy, tmp_path, name, value,
                                                     nodata, words):
    paint(island_copy / name, value, nodata)
    done = terrane("export", island_copy, "-o", tmp_path / "isle.png", "--weights", status=1)
    assert words in done.stderr
