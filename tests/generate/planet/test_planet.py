"""A planet's own layers and rasters, as GDAL and GEOS see them."""

import json

import numpy as np
import pytest
from osgeo import gdal, ogr

gdal.UseExceptions()
KINDS = {"collision", "subduction", "rift", "ridge", "transform", "calm"}


def read_layer(world, name):
    source = ogr.Open(str(world / "world.gpkg"))
    return [feature.Clone() for feature in source.GetLayerByName(name)]


def read_raster(world, name):
    source = gdal.Open(str(world / f"{name}.tif"))
    return source.ReadAsArray() * (source.GetRasterBand(1).GetScale() or 1)


@pytest.fixture(scope="module")
def coarse(make_world):
    """Its tiles are so large that many cross the antimeridian or come near a pole."""
    return make_world("planet", "--seed", "coarse", "--size", 64, "--subdivisions", 4,
                      "--plates", 3, "--towns", 5)


@pytest.mark.parametrize("name", ["tiles", "plates"])
def test_tiles_and_plates_each_cover_the_globe_once(coarse, name):
    whole = ogr.Geometry(ogr.wkbMultiPolygon)
    for feature in read_layer(coarse, name):
        assert feature.geometry().IsValid()
        for polygon in feature.geometry():
            whole.AddGeometry(polygon)
    assert whole.Area() == pytest.approx(360 * 180, rel=1e-9)
    assert whole.UnionCascaded().Area() == pytest.approx(360 * 180, rel=1e-9)


def test_a_plate_is_exactly_its_tiles(planet):
    tiles, plates = read_layer(planet, "tiles"), read_layer(planet, "plates")
    assert (len(tiles), len(plates)) == (10 * 40 ** 2 + 2, 24)
    areas = np.bincount([tile["plate_id"] for tile in tiles],
                        [tile.geometry().Area() for tile in tiles])
    for plate in plates:
        assert plate.geometry().IsValid()
        assert plate.geometry().Area() == pytest.approx(areas[plate.GetFID()], rel=1e-9)
    assert sum(plate["area_km2"] for plate in plates) == pytest.approx(510_065_600, rel=1e-5)


def test_a_boundary_has_its_left_plate_on_its_left_and_a_kind_that_suits_its_stress(planet):
    plates = {plate.GetFID(): plate.geometry().Clone() for plate in read_layer(planet, "plates")}
    boundaries = read_layer(planet, "plate_boundaries")
    assert {line["kind"] for line in boundaries} == KINDS
    for line in boundaries:
        start, end = np.array(line.geometry().GetPoints()[:2])
        leftward = np.array([start[1] - end[1], end[0] - start[0]]) * 1e-4
        for field, side in (("left_id", 1), ("right_id", -1)):
            probe = ogr.Geometry(ogr.wkbPoint)
            probe.AddPoint_2D(*((start + end) / 2 + side * leftward))
            assert plates[line[field]].Contains(probe)
        if line["kind"] in ("collision", "subduction"):
            assert line["pressure"] > 0
        if line["kind"] in ("rift", "ridge"):
            assert line["pressure"] < 0


@pytest.mark.parametrize("name", ["dem", "temperature", "precipitation", "wind"])
def test_the_antimeridian_is_no_rougher_than_the_columns_beside_it(planet, name):
    cells = read_raster(planet, name).reshape(-1, 384).astype(float)
    steps = np.abs(np.diff(cells, append=cells[:, :1])).mean(axis=0)
    assert steps[-1] < 1.5 * np.r_[steps[:4], steps[-5:-1]].mean()


def test_koppen_names_its_classes_and_agrees_with_the_seasonal_rasters(planet):
    source = gdal.Open(str(planet / "koppen.tif"))
    band = source.GetRasterBand(1)
    assert band.GetColorTable() is not None
    group = np.array([name[:1] for name in band.GetCategoryNames()])[band.ReadAsArray()]
    land = read_raster(planet, "flowdir") != 255
    assert set(group[land]) == set("ABCDE")
    assert not band.ReadAsArray()[~land].any()
    summer, winter = (read_raster(planet, f"{half}_temperature") for half in ("summer", "winter"))
    assert summer[group == "E"].max() < 10.01 and summer[land & (group != "E")].min() > 9.99
    assert winter[group == "A"].min() > 17.99 and winter[group == "D"].max() < 0.01
    halves = [read_raster(planet, f"{half}_precipitation") for half in ("summer", "winter")]
    assert np.array_equal(sum(halves), read_raster(planet, "precipitation"))


def test_the_recorded_recipe_gives_the_same_planet_on_one_thread(coarse, make_world):
    again = make_world("run", coarse / "world.json", "--threads", 1)
    first, second = (json.loads((world / "world.json").read_text()) for world in (coarse, again))
    assert {"temperature", "rainfall"} <= set(first["parameters"])
    assert first == second


def test_more_plates_than_the_tiles_can_hold_are_refused(terrane, tmp_path):
    done = terrane("planet", "--subdivisions", 4, "--plates", 17, "-o", tmp_path / "w", status=2)
    assert "--plates 17" in done.stderr and "at most 16" in done.stderr


def test_few_tiles_get_fewer_plates_by_default(make_world):
    world = make_world("planet", "--seed", 2, "--size", 64, "--subdivisions", 4)
    assert len(read_layer(world, "plates")) == 16


def test_areas_on_a_very_coarse_globe_pass_the_check(make_world, terrane):
    terrane("check", make_world("planet", "--seed", 32, "--size", 33, "--irregularity", 0,
                                "--max-elevation", 10, "--towns", 0))


def test_a_coarser_grid_has_the_same_land(make_world):
    coarse, fine = (
        gdal.Open(str(make_world("planet", "--seed", 1, "--size", size) / "flowdir.tif"))
        .ReadAsArray() != 255 for size in (512, 2048))
    fine = fine[2::4, 2::4]
    assert (coarse & fine).sum() / (coarse | fine).sum() >= 0.98
