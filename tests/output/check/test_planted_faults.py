"""`terrane check` passes a sound world, and names each fault that is planted in one."""

import json
import shutil

import numpy
import pytest
from osgeo import gdal, ogr


@pytest.fixture
def world(make_world, tmp_path):
    sound = make_world("island", "--seed", 7, "--size", 160)
    return shutil.copytree(sound, tmp_path / "world")


def sql(statement):
    def plant(folder):
        dataset = ogr.Open(str(folder / "world.gpkg"), update=1)
        dataset.ReleaseResultSet(dataset.ExecuteSQL(statement))

    return plant


def shape(layer, expression):
    return sql(f"UPDATE {layer} SET geom = AsGPB({expression}) WHERE fid = 1")


def copy_shape(layer, source):
    return sql(f"UPDATE {layer} SET geom = (SELECT geom FROM {source}) WHERE fid = 1")


def cells(name, change):
    """Changes a raster around its highest summit, which is certain to be inland."""

    def plant(folder):
        heights = gdal.Open(str(folder / "dem.tif")).ReadAsArray()
        row, column = numpy.unravel_index(heights.argmax(), heights.shape)
        raster = gdal.Translate("", str(folder / f"{name}.tif"), format="MEM")
        values = raster.ReadAsArray()
        change(values[row - 3 : row + 4, column - 3 : column + 4])
        raster.GetRasterBand(1).WriteArray(values)
        gdal.GetDriverByName("COG").CreateCopy(str(folder / f"{name}.tif"), raster)

    return plant


def make_a_loop(window):
    window[3, 3:5] = (1, 16)


def plain_tiff(folder):
    gdal.Translate(str(folder / "plain.tif"), str(folder / "runoff.tif"))
    (folder / "plain.tif").rename(folder / "runoff.tif")


def lose(name):
    return lambda folder: (folder / name).unlink()


# Faults of one group do not hide each other, so they share a run.
GROUPS = {
    "files": [
        (
            sql(
                "INSERT INTO lakes (geom) VALUES (AsGPB(GeomFromText("
                "'MULTIPOLYGON(((5e5 47e5, 6e5 48e5, 6e5 47e5, 5e5 48e5, 5e5 47e5)))')))"
            ),
            "geometry",
            "not valid",
        ),
        (
            lambda folder: (folder / "preview.png").write_text("x"),
            "hashes",
            "preview.png has been changed",
        ),
        (lose("hillshade.tif"), "hashes", "hillshade.tif is missing"),
        (None, "reading", "has lost hillshade.tif"),
        (None, "project", "'hillshade.tif' is absolute or missing"),
        (plain_tiff, "rasters", "runoff.tif is not a Cloud Optimized"),
        (cells("biome", lambda window: window.fill(200)), "rasters", "not in biome_classes"),
        (None, "coverages", "a code that biome.tif lacks"),
        (
            sql("SELECT DisableSpatialIndex('peaks', 'geom')"),
            "geopackage",
            "peaks has no spatial index",
        ),
        (sql("DROP TABLE contours"), "geopackage", "contours is missing"),
        (sql("UPDATE peaks SET geom = NULL WHERE fid = 1"), "geopackage", "geometry is empty"),
    ],
    "transport": [
        (sql("UPDATE roads SET ref = 'A1' WHERE class = 'local'"), "routes", "cut off from"),
        (sql("UPDATE roads SET ref = NULL WHERE fid = 1"), "routes", "have no ref"),
        (sql("UPDATE railways SET structure = NULL"), "railways", "river without a bridge"),
        (None, "grades", "railways on ground that climbs over 3%"),
        (sql("DELETE FROM level_crossings"), "railways", "no bridge, tunnel or level crossing"),
        (sql("UPDATE stations SET town_id = 1"), "railways", "from their town's centre"),
        (shape("stations", "MakePoint(5e5, 476e4)"), "railways", "no vertex of a railway"),
        (sql("DELETE FROM municipalities WHERE fid = 3"), "municipalities", "do not tile"),
        (None, "municipalities", "have no municipality"),
        (sql("DELETE FROM river_areas WHERE fid = 1"), "river_areas", "have no banks"),
    ],
    "ways astray": [
        (
            sql("UPDATE roads SET geom = AsGPB(MakeLine(ST_StartPoint(geom), (SELECT geom FROM"
                " peaks WHERE fid = 1))) WHERE class = 'highway'"),
            "grades",
            "of highway is steeper",
        ),
        (None, "grades", "roads on ground that climbs over 20%"),
        (copy_shape("railways", "roads WHERE class = 'ferry'"), "railways", "into the sea"),
        (None, "railways", "share a stretch"),
        (copy_shape("river_areas", "municipalities"), "river_areas", "towns between"),
        (None, "river_areas", "roads between"),
    ],
    "flow": [
        (cells("flowdir", make_a_loop), "drainage", "flow in a loop"),
        (None, "drainage", "flow uphill"),
        (None, "drainage", "steepest way"),
        (
            sql("DELETE FROM rivers WHERE length_km > 5"),
            "rivers",
            "above the river threshold with no river",
        ),
    ],
    "sinks": [
        (cells("flowdir", lambda window: window.fill(0)), "drainage", "sinks outside"),
        (cells("flux", lambda window: window.fill(1e4)), "flux", "not their upstream runoff"),
        (
            cells("runoff", lambda window: window.fill(30000)),
            "flux",
            "more than their precipitation",
        ),
    ],
    "flats": [
        (cells("dem", lambda window: window.fill(9000)), "drainage", "flat outside a lake"),
        (sql("UPDATE watersheds SET kind = 'basin'"), "watersheds", "drain elsewhere"),
        (sql("DELETE FROM bridges"), "roads", "without a bridge"),
        (sql("DELETE FROM borders WHERE fid = 2"), "borders", "inland edges"),
        (
            sql("UPDATE borders SET left_id = right_id, right_id = left_id"),
            "borders",
            "left and right",
        ),
    ],
    "fields": [
        (sql("UPDATE rivers SET to_elevation_m = 1e4 WHERE fid = 1"), "rivers", "that climb"),
        (sql("UPDATE rivers SET strahler = 9 WHERE fid = 2"), "rivers", "Strahler"),
        (
            sql("UPDATE rivers SET upstream_km2 = 1e9 WHERE strahler = 1"),
            "rivers",
            "larger than the next",
        ),
        (sql("UPDATE rivers SET discharge_m3s = 1e6"), "rivers", "not in flux.tif"),
        (sql("UPDATE rivers SET name = 'Same'"), "rivers", "another river's"),
        (sql("UPDATE towns SET name = 'Same' WHERE fid < 3"), "fields", "towns whose name"),
        (sql("UPDATE roads SET class = 'path' WHERE fid = 1"), "fields", "unknown class"),
        (sql("UPDATE roads SET minutes = 0 WHERE fid = 1"), "fields", "minutes is not positive"),
        (
            sql("UPDATE roads SET class = 'ferry' WHERE class = 'highway'"),
            "roads",
            "ferries on dry land",
        ),
        (sql("UPDATE coast SET land_id = 9999 WHERE fid = 1"), "fields", "land_id is not in land"),
        (sql("UPDATE towns SET elevation_m = elevation_m + 5"), "towns", "DEM's height"),
        (sql("UPDATE regions SET population = population + 1"), "towns", "population"),
        (sql("UPDATE regions SET capital_id = NULL"), "towns", "capital is missing"),
        (sql("UPDATE roads SET length_km = length_km * 1.01"), "measures", "roads whose length_km"),
        (sql("UPDATE land SET area_km2 = area_km2 * 1.03"), "measures", "land whose area_km2"),
    ],
    "shapes": [
        (shape("regions", "ST_Translate(geom, 40, 0, 0)"), "coverages", "regions overlap"),
        (sql("DELETE FROM biomes WHERE fid = 1"), "coverages", "biomes leave gaps"),
        (shape("ocean", "ST_Translate(geom, 40, 0, 0)"), "shores", "land and ocean"),
        (None, "geometry", "ocean that leave the grid"),
        (shape("coast", "ST_Reverse(geom)"), "shores", "land on the left"),
        (shape("towns", "MakePoint(410000, 4670000)"), "towns", "in the sea"),
        (None, "towns", "outside their region"),
        (None, "roads", "not at their town"),
        (
            sql(
                "UPDATE rivers SET geom = AsGPB(ST_Translate(geom, 300, 200, 0))"
                " WHERE next_id IS NULL"
            ),
            "rivers",
            "end on no coast",
        ),
        (None, "rivers", "next one's start"),
    ],
    "networks": [
        (sql("DELETE FROM roads WHERE class = 'local'"), "roads", "cut off from others"),
        (None, "roads", "cannot reach their capital"),
        (
            sql(
                "UPDATE roads SET geom = (SELECT geom FROM roads WHERE class ="
                " 'main') WHERE class = 'highway'"
            ),
            "roads",
            "elsewhere than end to end",
        ),
        (None, "roads", "do not end on their junctions"),
        (
            sql("UPDATE coast SET geom = AsGPB(ST_SnapToGrid(geom, 1250)) WHERE length_km > 50"),
            "geometry",
            "follow the grid",
        ),
    ],
}


def test_a_sound_world_passes(terrane, world):
    lines = terrane("check", world).stdout.splitlines()
    assert len(lines) > 10 and all(line.startswith("ok ") for line in lines)
    assert terrane("check", world, "-q").stdout == ""


@pytest.mark.parametrize("group", GROUPS)
def test_planted_faults_are_caught_by_their_law(terrane, world, group):
    for plant, _, _ in GROUPS[group]:
        if plant:
            plant(world)
    done = terrane("check", world, "--json", status=1)
    found = json.loads(done.stdout)
    missed = [(law, fault) for _, law, fault in GROUPS[group] if fault not in " ".join(found[law])]
    assert missed == [], done.stdout
    assert all(law in done.stderr for _, law, _ in GROUPS[group])
