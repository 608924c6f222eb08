"""A larger size gives the same world in more detail, and that world has Earth's proportions."""

import math

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage

# Its height is no whole number of cells at any size, so the extents differ a little.
BOX = "--bbox=-34.3,42.1,-31.7,43.83"


@pytest.fixture(scope="module")
def sized(make_world):
    return lambda size: make_world("island", "--seed", 21, BOX, "--size", size)


def land(folder):
    return gdal.Open(str(folder / "flowdir.tif")).ReadAsArray() != 255


def rows(folder, query):
    source = ogr.Open(str(folder / "world.gpkg"))
    return [row.Clone() for row in source.ExecuteSQL(query)]


@pytest.mark.parametrize("size, least", [(512, 0.98), (128, 0.93)])
def test_the_land_is_the_same(sized, size, least):
    small = land(sized(size))
    large = gdal.Translate(
        "", str(sized(1024) / "flowdir.tif"), format="MEM", width=small.shape[1],
        height=small.shape[0],
    ).ReadAsArray() != 255
    assert (small & large).sum() / (small | large).sum() >= least


def test_the_largest_towns_keep_their_names_and_places(sized):
    small, large = (
        {
            town["name"]: town.GetGeometryRef().GetPoint_2D()
            for town in rows(sized(size), "SELECT * FROM towns ORDER BY population DESC LIMIT 20")
        }
        for size in (512, 1024)
    )
    assert small.keys() == large.keys()
    assert max(math.dist(small[name], large[name]) for name in small) < 0.01 * 2.6


def test_the_coast_is_as_ragged_as_earths(sized):
    mask = land(sized(1024))
    shore = np.argwhere(mask & ~ndimage.binary_erosion(mask, np.ones((3, 3))))
    sides = 2 ** np.arange(1, 6)
    boxes = [len(np.unique(shore // side, axis=0)) for side in sides]
    assert 1.09 < -np.polyfit(np.log(sides), np.log(boxes), 1)[0] < 1.45


def test_rivers_are_as_long_for_their_basins_as_hacks_law_says(sized):
    longest, areas = {}, {}
    for reach in rows(sized(1024), "SELECT * FROM rivers ORDER BY upstream_km2, fid"):
        fid = reach.GetFID()
        longest[fid] = longest.get(fid, 0) + reach["length_km"]
        if reach["upstream_km2"] > 100:
            areas[fid] = reach["upstream_km2"]
        longest[reach["next_id"]] = max(longest.get(reach["next_id"], 0), longest[fid])
    # Hack found 1.4 A^0.6 in miles, which is 1.27 A^0.6 in kilometres.
    ratios = [longest[fid] / (1.27 * area**0.6) for fid, area in areas.items()]
    assert 0.7 < np.median(ratios) < 1.4


def test_roads_have_every_class_and_form_loops(sized):
    roads = rows(sized(1024), "SELECT * FROM roads")
    assert {road["class"] for road in roads} >= {"highway", "main", "local", "ring"}
    loops = len(roads) - len(rows(sized(1024), "SELECT * FROM junctions")) + 1
    assert loops > 0.1 * len(rows(sized(1024), "SELECT * FROM towns"))
