"""`--terrain`: each kind has its own form, its lengths are true, and its rock explains it."""

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage

SAND, QUARTZITE, FIRST_STRONG = 2, 10, 8


def raster(folder, name):
    return gdal.Open(str(folder / f"{name}.tif")).ReadAsArray()


@pytest.fixture(scope="module")
def inland(make_world):
    def make(kind, width_km=25, size=250, *flags):
        return make_world("landscape", "--form", "inland", "--points", 1000, "--seed", 4, "--towns",
                          0, "--terrain", kind, "--width-km", width_km, "--size", size, *flags)
    return make


def slopes(folder, cell_m=100):
    return np.hypot(*np.gradient(raster(folder, "dem"), cell_m))


def test_the_kinds_are_as_steep_as_their_like_on_earth(inland):
    assert 0.3 < slopes(inland("alpine")).mean() < 0.65
    assert 0.08 < slopes(inland("hills")).mean() < 0.25
    assert slopes(inland("plains")).mean() < 0.05


def test_a_plateau_is_mostly_flat_and_its_cliffs_are_of_strong_rock(inland, terrane):
    folder = inland("plateau")
    slope, strong = slopes(folder), raster(folder, "geology") >= FIRST_STRONG
    assert np.quantile(slope, 0.97) > 8 * np.quantile(slope, 0.3)
    assert ndimage.binary_dilation(strong)[slope > 0.7].mean() > 0.9
    terrane("check", folder)


def test_the_ridges_of_folded_land_are_its_quartzite_and_share_a_direction(inland):
    folder = inland("folded")
    dem = raster(folder, "dem")
    relative = dem - ndimage.gaussian_filter(dem, 15)
    quartzite = raster(folder, "geology") == QUARTZITE
    assert quartzite.mean() < 0.55 and quartzite[relative > 80].mean() > 0.85
    y, x = np.gradient(relative)
    assert np.hypot((x * x - y * y).mean(), 2 * (x * y).mean()) > 0.3 * (x * x + y * y).mean()


def test_a_deserts_ranges_stand_on_the_left_of_its_faults(inland):
    folder = inland("desert")
    dem = gdal.Open(str(folder / "dem.tif"))
    left, size, _, top, _, _ = dem.GetGeoTransform()
    source, rises = ogr.Open(str(folder / "world.gpkg")), []
    for fault in source.GetLayer("faults"):
        x, y = np.array(fault.GetGeometryRef().GetPoints()).T
        leftward = np.array([-np.gradient(y), np.gradient(x)])
        leftward *= 1500 / np.hypot(*leftward)
        high, low = (
            ndimage.map_coordinates(dem.ReadAsArray(),
                                    [(top - y - dy) / size, (x + dx - left) / size],
                                    order=1, mode="nearest")
            for dx, dy in (leftward, -leftward))
        rises += list(high - low)
    assert np.median(rises) > 150


def test_valleys_are_as_far_apart_on_a_small_map_as_on_a_large_one(inland):
    def spacing(folder):
        dem = raster(folder, "dem")
        hollow = dem < ndimage.gaussian_filter(dem, 10)
        return 2 / (hollow[1:] != hollow[:-1]).mean()

    assert 1 / 1.5 < spacing(inland("hills")) / spacing(inland("hills", 100, 1000)) < 1.5


def test_hillsides_are_smooth_on_cells_of_ten_metres(inland):
    dem = raster(inland("hills", 2.5), "dem")
    assert np.quantile(np.abs(dem - ndimage.uniform_filter(dem, 3)), 0.9) < 0.25


def test_the_coast_stays_where_it_is_whatever_the_kind_and_is_sandy_in_parts(make_world):
    mixed, plains = (
        raster(make_world("island", "--seed", 2, "--size", 512, "--towns", 0, "--terrain", kind),
               "geology") for kind in ("mixed", "plains"))
    assert ((mixed > 0) & (plains > 0)).sum() > 0.88 * ((mixed > 0) | (plains > 0)).sum()
    shore = (mixed > 0) & ndimage.binary_dilation(mixed == 0)
    assert 0.05 < (mixed[shore] == SAND).mean() < 0.6


def test_an_ice_sheet_has_no_rivers(inland):
    folder = inland("hills", 25, 64, "--temperature", -30)
    assert raster(folder, "precipitation").min() > 0 and raster(folder, "flux").max() == 0
    source = ogr.Open(str(folder / "world.gpkg"))
    assert source.GetLayer("rivers").GetFeatureCount() == 0
