import json
import shutil

import edits
import numpy as np
import pytest
from edits import cells, center_flag, rows
from folders import fingerprint, manifest
from likeness import frame_of, likeness, parents_rows, warped
from osgeo import gdal, ogr


def largest_town(world):
    return max(rows(world, "towns").values(), key=lambda town: town["population"])


def round_town(world, town):
    return center_flag(world, *town["geom"].GetPoint_2D())


def union_of(features):
    whole = ogr.Geometry(ogr.wkbMultiLineString)
    for feature in features:
        whole.AddGeometry(feature["geom"])
    return whole


@pytest.fixture(scope="module")
def valley(make_world, island):
    return make_world("zoom", island, "--width-km", 50, "--size", 384, "--streets", "off")


@pytest.fixture(scope="module")
def ladder(make_world, planet):
    """From a planet to 300 km, 20 km and 2 km round one city."""
    city = sorted(rows(planet, "towns").values(), key=lambda town: -town["population"])[40]
    worlds = [planet]
    for width_km, size in ((300, 384), (20, 256), (2, 200)):
        worlds.append(make_world("zoom", worlds[-1], round_town(planet, city), "--width-km",
                                 width_km, "--size", size,
                                 "--streets", "auto" if width_km == 2 else "off"))
    return city, worlds


def test_a_zoom_is_lawful_and_keeps_its_parents_land_towns_and_rivers(terrane, island, valley):
    terrane("check", valley)
    kept = likeness(island, valley)
    assert kept.holds() and kept.towns >= 3 and kept.rivers >= 5, kept


def test_a_river_between_two_lakes_that_are_nearly_level_keeps_its_course(make_world):
    parent = make_world("landscape", "--form", "inland", "--seed", 22, "--size", 400)
    zoom = make_world("zoom", parent, "--center=-33.015254,42.691677", "--width-km", 25,
                      "--size", 400, "--streets", "off")
    assert likeness(parent, zoom).holds()


def test_rivers_leave_a_cut_lake_as_the_parents_do_also_when_rebuilt(terrane, make_world, tmp_path):
    parent = make_world("island", "--seed", 28, "--size", 400)
    zoom = make_world("zoom", parent, "--center=-33.051992,42.844704", "--width-km", 60,
                      "--size", 200, "--streets", "off")
    assert likeness(parent, zoom).holds()
    assert "no feature has changed" in terrane("rebuild", zoom, "-o", tmp_path / "again").stderr


def test_it_keeps_heights_climate_and_names(island, valley):
    land = (cells(valley, "flowdir") != 255) & (warped(island, "flowdir", valley) != 255)
    for name, most in (("dem", 20), ("temperature", 2), ("precipitation", 25)):
        apart = cells(valley, name) - warped(island, name, valley, "bilinear")
        assert abs(apart[land].mean()) < most / 2 and np.median(abs(apart[land])) < most, name
    for name in ("biome", "koppen", "geology"):
        assert (cells(valley, name) == warped(island, name, valley))[land].mean() > 0.8, name
    for name in ("land", "lakes", "regions", "peaks", "stations"):
        theirs = {row["name"] for row in parents_rows(island, name, valley, 8)}
        assert theirs <= {row["name"] for row in rows(valley, name).values()}, name


def test_it_adds_streams_villages_and_their_roads(island, valley):
    def km(features):
        return sum(feature["geom"].Length() for feature in features) / 1e3

    for name, gain in (("rivers", 2), ("roads", 1.3), ("coast", 1.02)):
        assert km(rows(valley, name).values()) > gain * km(parents_rows(island, name, valley)), name
    old = {town["name"]: town["population"] for town in rows(island, "towns").values()}
    new = [town for town in rows(valley, "towns").values() if town["name"] not in old]
    assert len(new) > 10 and max(town["population"] for town in new) < min(old.values())


def test_roads_and_railways_are_the_parents(island, valley):
    # This parent's cells are 520 m, so roads find their way anew within one.
    for name, within_m in (("roads", 520), ("railways", 0.01)):
        near = union_of(rows(valley, name).values()).Buffer(within_m, 4)
        theirs = parents_rows(island, name, valley, 4)
        on_line = sum(way["geom"].Intersection(near).Length() for way in theirs)
        assert on_line > 0.9 * sum(way["geom"].Length() for way in theirs) > 0, name
    refs = {road["ref"] for road in parents_rows(island, "roads", valley, 30)
            if road["class"] == "highway"}
    assert refs and refs <= {road["ref"] for road in rows(valley, "roads").values()}


def test_two_overlapping_zooms_agree_on_their_towns_and_roads(make_world, island, valley):
    x, y = frame_of(valley).Centroid().GetPoint_2D()
    other = make_world("zoom", island, center_flag(valley, x + 13_333, y - 7_777), "--width-km", 50,
                       "--size", 384, "--streets", "off")
    shared = frame_of(valley, 4).Intersection(frame_of(other, 4))
    towns = [{town["name"]: town for town in rows(world, "towns").values()
              if shared.Contains(town["geom"])} for world in (valley, other)]
    assert len(towns[0]) > 10 and towns[0].keys() == towns[1].keys()
    for name, town in towns[0].items():
        assert town["population"] == towns[1][name]["population"]
        assert town["geom"].Distance(towns[1][name]["geom"]) < 130
    roads = [union_of(rows(world, "roads").values()).Intersection(shared)
             for world in (valley, other)]
    for one, another in (roads, roads[::-1]):
        assert one.Intersection(another.Buffer(260, 4)).Length() > 0.85 * one.Length()


def test_a_planet_is_zoomed_down_to_a_street(terrane, ladder):
    city, worlds = ladder
    for parent, zoom in zip(worlds, worlds[1:]):
        terrane("check", zoom)
        assert likeness(parent, zoom).holds(), zoom
        assert largest_town(zoom)["name"] == city["name"]
        assert manifest(zoom)["parameters"]["crs"].startswith("EPSG:32")
    homes = rows(worlds[-1], "buildings").values()
    # Four km2 of a city hold a part of its people, as densely as a city's middle does.
    assert 10_000 < sum(home["residents"] for home in homes) < 120_000 < city["population"]
    assert len(rows(worlds[-1], "streets")) > 300


def test_new_names_are_in_the_language_of_the_place(planet, ladder):
    def letters(names):
        return {letter for name in names for letter in name.lower() if letter.isalpha()}

    city, worlds = ladder
    towns = rows(planet, "towns").values()
    known = {town["name"] for town in towns}
    added = [town["name"] for town in rows(worlds[1], "towns").values()
             if town["name"] not in known and town["region_id"] == city["region_id"]]
    local = letters(town["name"] for town in towns if town["region_id"] == city["region_id"])
    assert len(added) > 10 and len(letters(known) - local) > 8
    assert len(letters(added) - local) <= 3


def test_the_parents_streets_stay_as_they_are(terrane, make_world, street_world):
    zoom = make_world("zoom", street_world, "--width-km", 1.1, "--size", 200)
    terrane("check", zoom)
    frame = frame_of(zoom, 0.01)
    for name in ("streets", "buildings", "parcels", "pois"):
        theirs = {fid: row for fid, row in rows(street_world, name).items()
                  if frame.Contains(row["geom"])}
        ours = rows(zoom, name)
        assert len(theirs) > 3 and theirs.keys() <= ours.keys(), name
        for fid, row in theirs.items():
            assert ours[fid]["geom"].Equals(row["geom"])
            assert all(ours[fid].get(key) == row.get(key) for key in ("name", "housenumber"))


def test_it_records_its_parent_and_repeats_on_any_threads(terrane, island_copy, tmp_path):
    before = fingerprint(island_copy)
    terrane("zoom", "copy", "--size", 100, "--streets", "off", "-o", "one", cwd=tmp_path)
    parameters = manifest(tmp_path / "one")["parameters"]
    assert parameters["parent"] == "copy" and len(parameters["parent-sha256"]) == 64
    terrane("run", "one", "-o", "two", "--threads", 1, cwd=tmp_path)
    assert fingerprint(tmp_path / "one") == fingerprint(tmp_path / "two")
    assert fingerprint(island_copy) == before
    edits.change(island_copy, "towns", 1, name="Elsewhere")
    done = terrane("run", tmp_path / "one", "-o", tmp_path / "three", status=1)
    assert "has changed since its SHA-256 was recorded" in done.stderr


def test_it_follows_the_parents_edits(terrane, island_copy, tmp_path):
    edits.change(island_copy, "towns", 1, name="Saint Anne's")
    row, column = edits.cell_of(island_copy, rows(island_copy, "towns")[1]["geom"])
    dem = cells(island_copy, "dem")
    near = [(dem[row + down, column + across], row + down, column + across)
            for down in (-9, 9) for across in (-9, 9)]
    edits.raise_disc(island_copy, *max(near)[1:], 5, 900)
    done = terrane("zoom", island_copy, "--size", 128, "--streets", "off", "-o", tmp_path / "zoom")
    assert "rebuilt first" in done.stderr
    terrane("check", tmp_path / "zoom")
    assert largest_town(tmp_path / "zoom")["name"] == "Saint Anne's"
    assert cells(tmp_path / "zoom", "dem").max() > max(near)[0] + 800


def test_a_box_that_reaches_beyond_the_parent_is_cut(terrane, make_world, tmp_path):
    parent = make_world("landscape", "--seed", 7, "--size", 96, "--form", "inland", "--towns", 9)
    left, _, _, top, _, _ = gdal.Open(str(parent / "dem.tif")).GetGeoTransform()
    box = f"--bbox={left - 9000},{top - 70_000},{left + 60_000},{top + 5000}"
    done = terrane("zoom", parent, box, "--size", 96, "-o", tmp_path / "zoom")
    assert "is cut to" in done.stderr
    terrane("check", tmp_path / "zoom")
    assert frame_of(parent).Buffer(0.01).Contains(frame_of(tmp_path / "zoom"))
    assert frame_of(tmp_path / "zoom").Area() == pytest.approx(60e3 * 70e3, rel=0.04)


def test_a_zoom_across_a_planets_seam_has_no_seam(terrane, make_world, planet):
    land = cells(planet, "flowdir") != 255
    inland = np.flatnonzero((land[:, :3] & land[:, -3:]).all(axis=1)[30:-30]) + 30
    latitude = 90 - 180 * (inland[len(inland) // 2] + 0.5) / land.shape[0]
    zoom = make_world("zoom", planet, f"--center=180,{latitude}", "--width-km", 200, "--size", 128)
    terrane("check", zoom)
    assert (cells(zoom, "flowdir")[60:68] != 255).all()


@pytest.mark.parametrize("flags, words", [
    (["--center=10,50"], "lies outside the world in"),
    (["--bbox=-33.1,42.9,-32.9,43.1"], "give it in the unit of --crs"),
    (["--width-km=900"], "does not fit in the world"),
    (["--center=-34.1,43.8", "--width-km=4"], "all water")])
def test_an_extent_that_cannot_be_is_refused(terrane, island, tmp_path, flags, words):
    done = terrane("zoom", island, *flags, "--size", 64, "-o", tmp_path / "zoom", status=2)
    assert words in done.stderr and not list(tmp_path.iterdir())


def test_the_parent_is_never_replaced(terrane, island_copy, tmp_path):
    for command in ("zoom", "rebuild"):
        done = terrane(command, island_copy, "-o", island_copy, "--overwrite", status=2)
        assert "is never changed" in done.stderr
    shutil.rmtree(island_copy)
    (tmp_path / "recipe.json").write_text(json.dumps({"generator": "zoom"}))
    assert "names no parent" in terrane("run", tmp_path / "recipe.json", "-o", tmp_path / "zoom",
                                        status=2).stderr
