"""Real DEMs: inland, small, clipped, noisy, diked, or of other bodies."""

import numpy as np
import pytest
from importing import X, Y, save, shares
from osgeo import gdal
from scipy import ndimage

HILLS = (500 + 200 * X + 80 * np.sin(9 * X + 2 * Y) * np.cos(7 * Y)).astype(np.float32)
PALATINATE = ((400000, 90, 0, 5500000, 0, -90), "EPSG:32632")
MOON = "+proj=stere +lat_0=90 +k=1 +R=1737400"
POLE = (-60000, 90, 0, -50000, 0, -90)


def test_an_inland_dem_has_the_rain_of_its_latitude_and_says_so(imported, tmp_path):
    file = save(tmp_path / "a.tif", HILLS, *PALATINATE)
    world = imported(file)
    rain = gdal.Open(str(world.folder / "precipitation.tif")).ReadAsArray().mean()
    assert 550 < rain < 1000
    assert world.parameters["rainfall"] == pytest.approx(rain, rel=0.02)
    for words in (f"{world.parameters['rainfall']} mm", "49.6 N", "--rainfall"):
        assert words in world.notices
    assert "--rainfall" not in imported(file, "--rainfall", 300).notices


def test_a_small_site_keeps_its_width(imported, terrane, tmp_path):
    file = save(tmp_path / "a.asc", HILLS / 10, (500000, 2, 0, 4000000, 0, -2), driver="AAIGrid")
    assert imported(file).transform[1] == pytest.approx(2, rel=0.001)
    world = imported(file, "--width-km", 0.05)
    assert world.transform[1] == pytest.approx(50 / 96, rel=0.001)
    terrane("check", world.folder)


def test_heights_from_the_centre_of_the_moon_at_its_pole(imported, terrane, tmp_path):
    world = imported(save(tmp_path / "a.tif", HILLS + 1737400, POLE, MOON))
    world.assert_is(HILLS, within=0.13)
    assert "--sea-level 1737400 is assumed" in world.notices
    terrane("check", world.folder)
    file = save(tmp_path / "b.tif", HILLS + 1737400, *PALATINATE)
    imported(file, "--sea-level", 1737400).assert_is(HILLS, within=0.13)


def polder(sea):
    cells = np.tile(np.r_[sea, np.full(3, 5), np.full(43, -4), np.linspace(1, 30, 28)], (72, 1))
    cells[:, 25:] += 0.3 * np.sin(20 * Y[:, 25:]) + 0.2 * np.sin(30 * X[:, 25:])
    return cells.astype(np.float32)


@pytest.mark.parametrize("sea", [0, -0.4, np.nan])
def test_land_behind_a_dike_stays_land(imported, terrane, tmp_path, sea):
    world = imported(save(tmp_path / "a.tif", polder(np.full(22, sea)), *PALATINATE))
    assert world.land[:, 22:].all() and not world.land[:, :22].any()
    terrane("check", world.folder)


def test_beside_a_sea_with_depths_a_polder_needs_a_flag(imported, tmp_path):
    file = save(tmp_path / "a.tif", polder(np.linspace(-30, -1, 22)), *PALATINATE)
    assert "--sea deepest" in imported(file).notices
    assert imported(file, "--sea", "deepest").land.mean() == 74 / 96


def test_a_straight_coast_is_lawful(imported, terrane, tmp_path):
    x, y = shares(560, 40)
    cells = np.where(y < 0.5, 300 - 400 * y + 60 * np.sin(60 * x), 0).astype(np.float32)
    terrane("check", imported(save(tmp_path / "a.tif", cells, *PALATINATE)).folder)


def test_the_ground_round_a_clipped_dem_is_like_that_inside(imported, tmp_path):
    x, y = shares(256, 256)
    cells = 900 + 500 * abs(np.sin(25 * x + 3 * np.sin(14 * y))) + 200 * np.cos(19 * y)
    inside = np.hypot(x - 0.5, y - 0.5) < 0.3
    world = imported(save(tmp_path / "a.tif", np.where(inside, cells, -9999), *PALATINATE,
                          NoDataValue=-9999))
    for sigma in (1, 3, 8):
        relief = abs(world.dem - ndimage.gaussian_filter(world.dem, sigma))
        assert 0.6 < relief[~inside].mean() / relief[inside].mean() < 1.7, sigma
    assert world.land.all() and not (world.flowdir[~inside] == 0).any()


@pytest.mark.parametrize("base, grain", [(400, 0.7), (400, 2), (8, 1)])
def test_noise_makes_no_lakes_in_a_desert(imported, terrane, tmp_path, base, grain):
    x, y = shares(200, 200)
    noise = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=x.shape), grain)
    cells = np.round(base + 40 * x + 7 * noise / noise.std()).astype(np.int16)
    sahara = (400000, 30, 0, 2800000, 0, -30)
    world = imported(save(tmp_path / "a.tif", cells, sahara, "EPSG:32632"), "--rainfall", 40)
    assert not (world.flowdir == 0).any()
    terrane("check", world.folder)
