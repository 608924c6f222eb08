"""Polygons, lines and points."""

import json

import numpy as np
import pytest
from importing import ISLAND, X, Y, assert_repeats, height_at, overlap, written
from osgeo import ogr

PART = ("--bbox", "0,40,4,44", "--size", 96)


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def features(folder, *items):
    return written(folder / "a.geojson", json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": fields, "geometry": {"type": kind, "coordinates": points}}
        for kind, points, fields in items]}))


def test_cells_give_their_heights(imported, terrane, tmp_path):
    file = features(tmp_path, *[
        ("Polygon", [box(i, j, i + 1, j + 1)],
         {"height": 300 if 3 <= i < 7 and 3 <= j < 7 else -200, "other": 100 * j - 450})
        for i in range(10) for j in range(10)])
    world = imported(file, "--size", 100)
    x, y = world.centres()
    assert overlap(world.land, (abs(x - 5) < 2) & (abs(y - 5) < 2)) > 0.93
    assert 270 < world.dem.max() < 330 and "--field" in world.notices
    assert_repeats(terrane, world)
    assert overlap(imported(file, "--size", 100, "--field", "other").land, y > 5) > 0.97


def test_islands_with_the_heights_of_their_summits_stay_a_coastline(imported, tmp_path):
    file = features(tmp_path, *[("Polygon", [box(2 * i, 0, 2 * i + 1, 3)], {"elev": 100 + i})
                                for i in range(4)])
    world = imported(file, "--size", 64)
    assert world.parameters["as"] == "coastline" and "'elev' of" in world.notices


ISLET = ("LineString", box(1.8, 40.8, 2.2, 41.2), {})
COASTS = {
    "whole": [[[-1, 42], [2, 42.4], [5, 42]]],
    "in pieces, one turned, and short of the edge": [
        [[2.5, 42.33], [3.9, 42.15]], [[2.5, 42.33], [2, 42.4]], [[-1, 42], [1.995, 42.4]]],
}


@pytest.mark.parametrize("style", COASTS)
def test_open_coasts_have_land_on_their_left(imported, tmp_path, style):
    lines = [("LineString", line, {}) for line in COASTS[style]]
    world = imported(features(tmp_path, *lines, ISLET), *PART)
    x, y = world.centres()
    islet = (abs(x - 2) < 0.2) & (abs(y - 41) < 0.2)
    assert overlap(world.land, islet | (y > 42.4 - abs(x - 2) * 0.4 / 3)) > 0.95
    assert world.land[islet].mean() > 0.7 and "on their left" in world.notices


def test_polygons_can_be_the_sea(imported, tmp_path):
    file = features(tmp_path, ("Polygon", [box(0, 40, 4, 44), box(1.5, 41.5, 2.5, 42.5)], {}))
    assert "--polygons-are sea" in imported(file, *PART).notices
    world = imported(file, *PART, "--polygons-are", "sea")
    x, y = world.centres()
    assert overlap(world.land, (abs(x - 2) < 0.5) & (abs(y - 42) < 0.5)) > 0.85


@pytest.mark.parametrize("polygons", [
    [[box(179, -17, 180, -16)], [box(-180, -17, -179.5, -16)]], [[box(179, -17, -179.5, -16)]]])
def test_an_island_on_the_antimeridian_is_whole(imported, terrane, tmp_path, polygons):
    world = imported(features(tmp_path, ("MultiPolygon", polygons, {})), "--size", 96)
    x, y = world.centres()
    assert overlap(world.land, (x > 179) & (x < 180.5) & (abs(y + 16.5) < 0.5)) > 0.93
    assert world.areas_km2()[0] > 0.999 * sum(world.areas_km2())
    terrane("check", world.folder)


def test_the_coasts_of_a_whole_globe_give_a_planet(imported, terrane, tmp_path):
    world = imported(features(tmp_path, ("Polygon", [box(-180, -90, 180, -70)], {}),
                              ("Polygon", [box(-20, -30, 60, 60)], {})), "--size", 180)
    x, y = world.centres()
    assert world.transform == (-180, 2, 0, 90, 0, -2)
    assert overlap(world.land, (y < -70) | ((abs(x - 20) < 40) & (abs(y - 15) < 45))) > 0.92
    assert world.dem.max() > 2500 and -6000 < np.median(world.dem[~world.land]) < -3000
    package = ogr.Open(str(world.folder / "world.gpkg"))
    assert len(package.GetLayer("plates")) > 10 and len(package.GetLayer("ranges")) > 0
    terrane("check", world.folder)


ROWS = np.column_stack([(400000 + 9600 * X).flat, (5500000 - 7200 * Y).flat, ISLAND.flat])
SHUFFLED = np.random.default_rng(1).permutation(ROWS)


def lines_of(form):
    return "".join(form.format(number + 1, *row) for number, row in enumerate(SHUFFLED))


TABLES = {
    "a.xyz": lambda: lines_of("{1:.0f} {2:.0f} {3:.2f}\n"),
    "sheet.csv": lambda: ("Survey\r\n\r\nNo;Northing (m);Easting (m);Höhe\r\n" + lines_of(
        "{0};{2:.1f};{1:.1f};{3:.2f}\r\n").replace(".", ",")).encode("utf-16"),
}


@pytest.mark.parametrize("name", TABLES)
def test_points_on_a_lattice_are_its_cells_in_any_order(imported, tmp_path, name):
    world = imported(written(tmp_path / name, TABLES[name]()), "--input-crs", 32632)
    assert world.transform == (400000, 100, 0, 5500000, 0, -100)
    world.assert_is(ISLAND, within=0.006)


def test_scattered_points_are_gridded(imported, tmp_path):
    x, y = np.random.default_rng(2).random((2, 8000))
    np.savetxt(tmp_path / "a.csv", np.column_stack([10 + x, 41 - y, height_at(x, y)]),
               delimiter=",", header="lon,lat,ele", comments="")
    world = imported(tmp_path / "a.csv")
    x, y = world.centres()
    world.assert_is(height_at(x - 10, 41 - y), within=12)


def test_contours_are_gridded(imported, tmp_path):
    turn = np.linspace(0, 2 * np.pi, 60)
    ring = np.column_stack([np.cos(turn), np.sin(turn)])
    world = imported(features(tmp_path, *[
        ("LineString", (ring * (1 - height / 1000)).tolist(), {"ELEV": height})
        for height in range(-300, 1000, 100)]))
    world.assert_is(1000 - 1000 * np.hypot(*world.centres()), within=15)
