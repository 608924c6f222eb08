"""Roads, railways and river banks of whole worlds, measured with other people's tools."""

import math

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage
from shapely import wkb
from shapely.ops import linemerge, unary_union

ISLAND = ("island", "--seed", 7, "--size", 1024)
MOUNTAINS = ("island", "--seed", 3, "--size", 512, "--width-km", 30, "--max-elevation", 2200,
             "--streets", "off")
# The quickstart's world, whose lines come down to the coast from ridges.
STEEP_TOWN = ("island", "--seed", 3, "--width-km", 25, "--population", 90000, "--streets", "off")


def rows(world, name):
    source = ogr.Open(str(world / "world.gpkg"))
    return [(row.items(), wkb.loads(bytes(row.geometry().ExportToWkb())))
            for row in source.GetLayer(name)]


def grades(world, lines):
    """Over 500 m, from every 25 m of the lines."""
    dem = gdal.Open(str(world / "dem.tif"))
    heights = np.maximum(dem.ReadAsArray(), 0)
    left, width, _, top, _, height = dem.GetGeoTransform()
    merged = linemerge(lines)
    found = []
    for line in getattr(merged, "geoms", [merged]):
        x, y = np.array(line.coords).T
        along = np.r_[0, np.hypot(np.diff(x), np.diff(y)).cumsum()]
        at = np.arange(0, along[-1], 25)
        cells = [(np.interp(at, along, y) - top) / height - 0.5,
                 (np.interp(at, along, x) - left) / width - 0.5]
        ground = ndimage.map_coordinates(heights, cells, order=1, mode="nearest")
        found.append(abs(ground[20:] - ground[:-20]) / 500)
    return np.concatenate(found)


@pytest.fixture(scope="module")
def world(make_world):
    return make_world(*ISLAND)


@pytest.mark.parametrize("recipe, most_structures", [(ISLAND, 0.02), (MOUNTAINS, 0.1)],
                         ids=["island", "mountains"])
def test_roads_climb_gently_with_few_structures(make_world, recipe, most_structures):
    world = make_world(*recipe)
    roads = [(row, line) for row, line in rows(world, "roads") if row["class"] != "ferry"]
    open_roads = [(row, line) for row, line in roads if not row["structure"]]
    assert grades(world, [line for _, line in open_roads]).max() <= 0.2
    structures = sum(line.length for row, line in roads if row["structure"])
    assert structures < most_structures * sum(line.length for _, line in roads)
    if recipe is ISLAND:
        highways = [line for row, line in open_roads if row["class"] == "highway"]
        assert (grades(world, highways) > 0.12).mean() <= 0.01


def test_railways_are_gentle_keep_off_roads_and_serve_the_large_towns(world):
    tracks = rows(world, "railways")
    open_tracks = [line for row, line in tracks if not row["structure"]]
    assert grades(world, open_tracks).max() <= 0.03
    assert sum(line.length for line in open_tracks) > 0.6 * sum(line.length for _, line in tracks)
    roads = unary_union([line for _, line in rows(world, "roads")])
    for track in open_tracks:
        beside = track.intersection(roads.intersection(track.envelope.buffer(20)).buffer(8))
        assert max(part.length for part in getattr(beside, "geoms", [beside])) < 100
    served = {row["town_id"] for row, _ in rows(world, "stations")}
    assert served >= set(range(1, 11))
    assert unary_union([line for _, line in tracks]).buffer(1, 1).geom_type == "Polygon"


@pytest.mark.parametrize("recipe", [ISLAND, STEEP_TOWN], ids=["island", "steep town"])
def test_no_railway_turns_round_a_loop(make_world, recipe):
    merged = linemerge([line for _, line in rows(make_world(*recipe), "railways")])
    for line in getattr(merged, "geoms", [merged]):
        east, north = np.diff(np.array(line.coords), axis=0).T
        headings = np.degrees(np.unwrap(np.arctan2(north, east)))
        along = np.hypot(east, north).cumsum()
        ends = np.searchsorted(along, along + 4000)
        assert max(np.ptp(headings[start:end]) for start, end in enumerate(ends)) < 240


def test_roads_are_smooth_and_leave_a_town_well_apart(world):
    turns, bearings = [], {}
    for row, line in rows(world, "roads"):
        steps = np.diff(np.array(line.coords), axis=0)
        turns += list(abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))))
        for end, share in [("source", 0), ("target", 1)]:
            start = line.interpolate(share, normalized=True)
            ahead = line.interpolate(-300 if share else 300)
            bearings.setdefault(row[end], []).append(
                math.atan2(ahead.y - start.y, ahead.x - start.x))
    assert np.mean(np.degrees(turns) > 20) < 0.02
    at_towns = [sorted(bearings[fid]) for fid in range(1, 1 + len(rows(world, "towns")))]
    gaps = np.concatenate([np.diff(arms + [arms[0] + 2 * math.pi]) for arms in at_towns])
    assert np.mean(np.degrees(gaps) < 30) < 0.02


def test_highways_pass_most_large_towns_by(world):
    roads = rows(world, "roads")
    highways = unary_union([line for row, line in roads if row["class"] == "highway"])
    apart = [highways.distance(place) for row, place in rows(world, "towns")
             if row["population"] > 30000]
    assert len(apart) > 3 and np.mean(np.array(apart) > 1000) > 0.6


def test_a_wide_river_lies_between_its_banks_at_about_its_width(world):
    areas = unary_union([area for _, area in rows(world, "river_areas")])
    wide = [(row, line) for row, line in rows(world, "rivers")
            if row["kind"] == "river" and row["width_m"] > 15]
    lines = unary_union([line for _, line in wide])
    assert lines.intersection(areas).length > 0.98 * lines.length
    assert areas.area == pytest.approx(
        sum(row["width_m"] * line.length for row, line in wide), rel=0.05)


def test_a_river_many_cells_wide_has_valid_banks_and_moves_towns_aside(terrane, make_world):
    terrane("check", make_world("endless", "--seed", 7, "--center=-14.6,39.1", "--width-km", 8,
                                "--size", 256, "--population", 50000, "--streets", "off"))
