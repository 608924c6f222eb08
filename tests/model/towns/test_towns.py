"""Worlds with streets keep their laws in any CRS, and `check` names each fault that is planted."""

import json
import re
import shutil
import sqlite3

import pytest
from osgeo import ogr

SMALL = ("--width-km", 9, "--size", 160, "--population", 7000, "--towns", 4)
TOWN_LAYERS = ("streets", "parcels", "buildings", "landuse", "pois")


@pytest.fixture(scope="module")
def town(make_world):
    return make_world("island", "--seed", 3, *SMALL)


def rows(world, query):
    with sqlite3.connect(world / "world.gpkg") as database:
        return database.execute(query).fetchall()


def count(world, layer):
    return rows(world, f"SELECT count(*) FROM {layer}")[0][0]


def hashes(world):
    return json.loads((world / "world.json").read_text())["files"]


@pytest.mark.parametrize("recipe", [
    ("island", "--seed", 3),
    ("landscape", "--seed", 4, "--crs", "EPSG:2263", "--center", "-74,40.7", "--names", "english"),
    ("landscape", "--seed", 5, "--crs", "EPSG:4326", "--center", "10,60"),
    ("island", "--seed", 6, "--center", "180,-17"),
], ids=["metres", "feet", "degrees", "antimeridian"])
def test_a_world_with_streets_keeps_every_law(terrane, make_world, recipe):
    world = make_world(*recipe, *SMALL)
    terrane("check", world)
    assert all(count(world, layer) > 10 for layer in TOWN_LAYERS)
    assert rows(world, "SELECT sum(residents) FROM buildings") == [(7000,)]
    (street_km, ), = rows(world, "SELECT sum(length_km) FROM streets WHERE class = 'residential'")
    assert 15 < street_km < 70


def test_threads_change_no_byte_and_streets_no_raster(make_world, town):
    assert hashes(make_world("island", "--seed", 3, *SMALL, "--threads", 1)) == hashes(town)
    bare = make_world("island", "--seed", 3, *SMALL, "--streets", "off")
    assert [count(bare, layer) for layer in TOWN_LAYERS] == [0] * len(TOWN_LAYERS)
    rasters = [name for name in hashes(town) if name.endswith(".tif")]
    assert rasters and all(hashes(bare)[name] == hashes(town)[name] for name in rasters)
    areas = "SELECT geom FROM urban_areas"
    assert rows(bare, areas) == rows(town, areas)
    totals = "SELECT sum(length_km), sum(minutes) FROM roads"
    assert count(town, "roads") > count(bare, "roads")
    assert rows(town, totals)[0] == pytest.approx(rows(bare, totals)[0], rel=1e-3)


def test_wide_maps_and_planets_have_urban_areas_alone(island, planet):
    for world in (island, planet):
        assert count(world, "urban_areas") == count(world, "towns") > 0
        assert count(world, "buildings") == 0


def test_a_larger_town_is_denser_and_has_more_to_offer(town):
    def of_town(query):
        return [rows(town, query.format(fid))[0][0] for fid in (1, 4)]

    large, small = of_town("SELECT count(DISTINCT kind) FROM pois WHERE town_id = {}")
    assert large > small > 0
    large, small = of_town("SELECT avg(levels) FROM buildings WHERE town_id = {}")
    assert large > small


def test_more_buildings_than_memory_holds_are_refused_at_once(terrane, tmp_path):
    done = terrane("planet", "--population", 15e9, "--streets", "on", "-o", tmp_path / "w",
                   "--progress", "json", status=2)
    assert re.search(r"about \d+ buildings need about [\d.]+ \wB", done.stderr)
    assert "relief" not in done.stderr and not (tmp_path / "w").exists()


def test_the_packed_spatial_index_is_sound_and_follows_edits(town, tmp_path):
    world = shutil.copytree(town, tmp_path / "world")
    assert count(world, "parcels") > 2000
    dataset = ogr.Open(str(world / "world.gpkg"), update=1)
    parcels = dataset.GetLayerByName("parcels")
    doomed = parcels.GetFeature(50)
    west, east, south, north = doomed.GetGeometryRef().Buffer(80).GetEnvelope()
    box = ogr.CreateGeometryFromWkt(
        f"POLYGON(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))")
    expected = {one.GetFID() for one in parcels if one.GetGeometryRef().Intersects(box)}
    parcels.DeleteFeature(50)
    parcels.SetSpatialFilter(box)
    assert {one.GetFID() for one in parcels} == expected - {50} != set()
    del parcels, dataset
    assert rows(world, "SELECT rtreecheck('rtree_parcels_geom')") == [("ok",)]
    assert count(world, "rtree_parcels_geom") == count(world, "parcels")


def test_the_osm_export_has_ordinary_tags(terrane, town, tmp_path):
    terrane("export", town, "-o", tmp_path / "town.osm")
    text = (tmp_path / "town.osm").read_text()
    assert text.count('k="addr:housenumber"') == count(town, "buildings")
    for tag in ('"highway" v="residential"', '"oneway" v="yes"', '"building:levels"',
                '"landuse" v="farmland"', '"amenity" v="school"', '"shop" v="supermarket"'):
        assert f"k={tag}" in text


def moved(layer, where, east=9, north=7):
    return f"UPDATE {layer} SET geom = AsGPB(ST_Translate(geom, {east}, {north}, 0)) WHERE {where}"


def copied(layer, source):
    return (f"UPDATE {layer} SET geom = (SELECT AsGPB(CastToMultiPolygon({source[0]}))"
            f" FROM {source[1]} LIMIT 1) WHERE fid = 2")


# The faults of a group do not hide each other.
FAULTS = {
    "fields": [
        ("UPDATE urban_areas SET area_km2 = 9 * area_km2", "urban_areas", "under 1,000"),
        ("DELETE FROM urban_areas WHERE fid = 3", "urban_areas", "do not have one"),
        ("UPDATE streets SET oneway = 1", "streets", "cannot be reached"),
        ("UPDATE streets SET structure = NULL", "streets", "are no bridge"),
        ("UPDATE buildings SET residents = residents + 1 WHERE fid = 1", "buildings", "residents"),
        ("UPDATE buildings SET housenumber = 1 WHERE housenumber = 3", "buildings", "another's"),
        ("UPDATE buildings SET housenumber = 998 WHERE housenumber = 2", "buildings", "of order"),
        ("UPDATE buildings SET street = 'Nowhere' WHERE fid = 9", "buildings", "far from"),
        ("UPDATE parcels SET area_m2 = 2 * area_m2", "measures", "parcels whose area_m2"),
    ],
    "shapes": [
        (copied("urban_areas", ("ST_Envelope(geom)", "ocean")), "urban_areas", "not on dry land"),
        (None, "urban_areas", "touch another"),
        (moved("streets", "fid % 9 = 0"), "streets", "do not end on their nodes"),
        (None, "streets", "elsewhere than end to end"),
        (moved("parcels", "fid % 50 = 0", 0.5, 0.5), "parcels", "do not tile"),
        (moved("parcels", "fid = 7", 9000, 9000), "parcels", "front no street"),
        (None, "parcels", "in no block"),
        (moved("buildings", "fid % 5 = 0"), "buildings", "inside their parcel"),
        (None, "buildings", "on a way"),
        (moved("pois", "fid = 1", 90), "buildings", "pois outside"),
        (moved("landuse", "kind = 'meadow'", 60, 60), "landuse", "overlap another"),
        (None, "landuse", "not on dry land"),
    ],
}


@pytest.mark.parametrize("group", FAULTS)
def test_planted_faults_are_caught_by_their_law(terrane, town, tmp_path, group):
    world = shutil.copytree(town, tmp_path / "world")
    dataset = ogr.Open(str(world / "world.gpkg"), update=1)
    for statement, _, _ in FAULTS[group]:
        if statement:
            dataset.ExecuteSQL(statement)
    del dataset
    found = json.loads(terrane("check", world, "--json", status=1).stdout)
    assert [fault for _, law, fault in FAULTS[group] if fault not in " ".join(found[law])] == []
