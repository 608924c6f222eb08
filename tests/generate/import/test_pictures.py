"""Heightmaps and drawings as other programs save them."""

import numpy as np
import pytest
from importing import (
    ISLAND, RANGE, SHADE, UTM, X, Y, assert_repeats, exr_bytes, height_at, overlap, rgb, save,
    shares, svg, written)
from scipy import ndimage, stats

SQUARE = height_at(*shares(65, 65))
WORDS = np.round((SQUARE + 400) / 2200 * 65535)
HILLS = 500 + 200 * X + 80 * np.sin(9 * X + 2 * Y) * np.cos(7 * Y)
RAW = {
    "little.r16": (WORDS.astype("<u2"), SQUARE, RANGE),
    "big.raw": (WORDS.astype(">u2"), SQUARE, RANGE),
    "signed.raw": (SQUARE.round().astype(">i2"), SQUARE.round(), ()),
    "floats.raw": (SQUARE.astype("<f4"), SQUARE, ()),
    "oblong.bin": (np.round(SHADE[::-1] * 65535).astype("<u2"), ISLAND,
                   (*RANGE, "--raw-size", "96x72", "--flip")),
}


@pytest.mark.parametrize("name", RAW)
def test_raw_heights_are_read_in_any_layout(imported, tmp_path, name):
    cells, heights, flags = RAW[name]
    world = imported(written(tmp_path / name, cells.tobytes()), *flags)
    world.assert_is(heights, within=0.05)
    assert "--byte-order" in world.notices


def test_openexr_gives_its_heights(imported, tmp_path):
    imported(written(tmp_path / "a.exr", exr_bytes({"Y": ISLAND}))).assert_is(ISLAND, within=0)
    half = SHADE.astype(np.float16)
    file = written(tmp_path / "b.exr", exr_bytes({"A": half * 0 + 1, "G": half * 0, "R": half}))
    world = imported(file, "--height-range", f"{ISLAND.min()},{ISLAND.max()}")
    world.assert_is(ISLAND, within=1)
    assert "'R' is read" in world.notices


TRIANGLE = '<path d="M10 10H90L10 60z" {}/>'
DRAWINGS = {
    "filled, on no page": svg(TRIANGLE.format(""), page=""),
    "white, with links and lettering": '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "a.dtd">'
    + svg('<a href="a.html">' + TRIANGLE.format('fill="white" stroke="black"') + "</a>"
          '<text x="50" y="68" font-size="24">MAP</text>'),
    "outlined, on paper": svg('<rect width="96" height="72" fill="#fed"/>'
                              + TRIANGLE.format('fill="none" stroke="navy" stroke-width=".3"')),
}


@pytest.mark.parametrize("style", DRAWINGS)
def test_an_svg_is_a_coastline(imported, tmp_path, style):
    world = imported(written(tmp_path / "a.svg", DRAWINGS[style]), "--size", 96)
    x, y = shares(*world.land.shape[::-1])
    if "no page" not in style:
        x, y = (96 * x - 10) / 80, (72 * y - 10) / 50
    assert overlap(world.land, (x > 0) & (y > 0) & (x + y < 1)) > 0.85


ENCODED = {"mapbox": (rgb((ISLAND.astype(float) + 10000) * 10), 0.1),
           "terrarium": (rgb((ISLAND.astype(float) + 32768) * 256), 1 / 256)}


@pytest.mark.parametrize("encoding, name, place", [
    ("mapbox", "a.png", {"driver": "PNG"}), ("terrarium", "a.png", {"driver": "PNG"}),
    ("mapbox", "a.tif", {"transform": UTM, "crs": "EPSG:3857"})])
def test_an_elevation_tile_is_recognised(imported, tmp_path, encoding, name, place):
    cells, step = ENCODED[encoding]
    world = imported(save(tmp_path / name, cells, **place))
    world.assert_is(ISLAND, within=step)
    assert world.parameters["encoding"] == encoding and "--encoding" in world.notices


def test_the_encoding_can_be_overridden(terrane, tmp_path):
    file = save(tmp_path / "a.png", ENCODED["mapbox"][0], driver="PNG")
    done = terrane("import", file, "--encoding", "terrarium", "-o", tmp_path / "a", status=1)
    assert "all lies under the sea" in done.stderr


FINE = height_at(*shares(240, 180))
VIVID = {-400: (0, 0, 160), -1: (0, 0, 255), 0: (0, 130, 0), 500: (0, 255, 0), 1000: (255, 255, 0),
         1600: (100, 50, 10)}
ATLAS = {-400: (110, 170, 215), -1: (215, 240, 255), 0: (170, 210, 165), 300: (150, 190, 140),
         600: (240, 235, 190), 1000: (195, 165, 105), 1300: (170, 135, 85), 1600: (245, 245, 240)}


def tinted(heights, ramp):
    return np.array([np.interp(heights, list(ramp), part) for part in zip(*ramp.values())])


def lettered(colours):
    colours[:, 70, 40:150] = np.array([[220], [20], [20]])
    colours[:, 60:63, 80:120:4] = 0
    colours[:, 40:70, 100] = np.array([[40], [90], [230]])
    return colours


SLOPE = np.gradient(FINE, axis=1)
TINTED = {
    "vivid": (tinted(FINE, VIVID), FINE, 0.99),
    "with lines and lettering": (lettered(tinted(FINE, ATLAS)), FINE, 0.98),
    "in bands": (tinted(FINE // 200 * 200, ATLAS), FINE, 0.98),
    "hillshaded": (tinted(FINE, ATLAS) * (0.8 + 0.2 * SLOPE / abs(SLOPE).max()), FINE, 0.9),
    "inland": (tinted(FINE * 0.8 + 300, VIVID), FINE * 0.8 + 300, 0.99),
}


@pytest.mark.parametrize("style", TINTED)
def test_colour_relief_keeps_its_land_and_its_summit(imported, terrane, tmp_path, style):
    colours, heights, correlation = TINTED[style]
    world = imported(save(tmp_path / "a.png", colours.round().astype(np.uint8), driver="PNG"))
    assert (world.land == (heights > 0)).mean() > 0.99
    assert stats.spearmanr(world.dem[world.land], heights[world.land])[0] > correlation
    assert heights.flat[world.dem.argmax()] > 0.85 * heights.max()
    if style == "vivid":
        assert_repeats(terrane, world)


def test_a_sepia_picture_is_read_by_its_brightness(imported, tmp_path):
    colours = np.array([SHADE * 255, SHADE * 220, SHADE * 160]).round().astype(np.uint8)
    world = imported(save(tmp_path / "a.png", colours, driver="PNG"))
    assert world.parameters["encoding"] == "brightness"


def test_a_narrow_range_of_16_bits_is_stretched(imported, tmp_path):
    cells = (56000 + (HILLS - HILLS.min()) / np.ptp(HILLS) * 9000).astype(np.uint16)
    world = imported(save(tmp_path / "a.png", cells, driver="PNG"))
    assert 2400 < np.ptp(world.dem) < 2800 and world.dem.max() > 1200


def test_16_bits_that_are_metres_stay_so(imported, tmp_path):
    world = imported(save(tmp_path / "a.png", HILLS.round().astype(np.uint16), driver="PNG"))
    world.assert_is(HILLS, within=0.6)
    assert world.land.all() and "taken to be metres" in world.notices


def test_the_sea_level_can_be_a_share_of_white(imported, terrane, tmp_path):
    cells = np.round(np.where(ISLAND > 0, 51 + ISLAND / 9, 50 + ISLAND / 7)).astype(np.uint8)
    file = save(tmp_path / "a.png", cells, driver="PNG")
    assert "such as 20%" in imported(file).notices
    world = imported(file, "--sea-level", "20%")
    assert (world.land == ndimage.binary_fill_holes(cells >= 51)).mean() > 0.998
    assert_repeats(terrane, world)
