import shutil
from pathlib import Path

import edits
import numpy as np
import pytest
from edits import cell_of, cells, rows
from folders import fingerprint
from osgeo import ogr

NAMED = ["land", "lakes", "rivers", "regions", "towns", "peaks", "ranges", "stations", "watersheds"]
TOWN_LAYERS = ["urban_areas", "streets", "parcels", "buildings", "landuse", "pois"]


def plain(world, name):
    return {fid: {**row, "geom": row["geom"].ExportToWkb()}
            for fid, row in rows(world, name).items()}


def unchanged(before, after, name):
    """The share of a layer's features that have kept their id, shape and name."""
    old, new = plain(before, name), plain(after, name)
    return np.mean([fid in new and all(new[fid].get(k) == row.get(k) for k in ("geom", "name"))
                    for fid, row in old.items()])


@pytest.fixture
def rebuild(terrane, tmp_path):
    """Rebuilds a world, checks the result, and returns it with the list of changes."""
    def run(world):
        before = fingerprint(world)
        done = terrane("rebuild", world, "-o", tmp_path / "rebuilt", "--overwrite")
        terrane("check", tmp_path / "rebuilt")
        assert fingerprint(world) == before
        return tmp_path / "rebuilt", done.stderr

    return run


@pytest.fixture
def town_copy(street_world, tmp_path):
    return Path(shutil.copytree(street_world, tmp_path / "towns"))


def lonely_place(world, least_cells):
    """Low land that is so far from every road."""
    roads = ogr.Geometry(ogr.wkbMultiLineString)
    for road in rows(world, "roads").values():
        roads.AddGeometry(road["geom"])
    dem, cell = cells(world, "dem"), edits.place_of(world, 1, 0)[0] - edits.place_of(world, 0, 0)[0]
    for row, column in sorted(edits.inland_cells(world)[::37], key=lambda at: dem[tuple(at)]):
        place = edits.point(*edits.place_of(world, column + 0.3, row + 0.8))
        if roads.Distance(place) > least_cells * cell:
            return place
    raise AssertionError("no such place")


def roads_at(world, town):
    junction = next(fid for fid, row in rows(world, "junctions").items() if row["town_id"] == town)
    return [road for road in rows(world, "roads").values()
            if junction in (road["source"], road["target"])]


@pytest.mark.parametrize("fixture", ["island", "planet", "street_world"])
def test_an_unedited_world_comes_back_as_it_was(request, rebuild, fixture):
    world = request.getfixturevalue(fixture)
    rebuilt, said = rebuild(world)
    assert "no feature has changed" in said and "edit:" not in said
    for name in [*NAMED, "roads", "junctions", "railways", "municipalities", *TOWN_LAYERS]:
        assert plain(rebuilt, name) == plain(world, name), name
    old, new = fingerprint(world), fingerprint(rebuilt)
    assert all(new[name] == old[name] for name in old if name.endswith(".tif"))


def test_a_dam_across_a_valley_makes_a_lake(island, island_copy, rebuild):
    dem, flux = cells(island, "dem"), cells(island, "flux")
    upland = (dem > 80) & (dem < 600) & (cells(island, "biome") > 6)
    row, column = np.unravel_index(np.argmax(np.where(upland, flux, 0)), dem.shape)
    crest = dem[row, column] + 50
    heading = np.log2(cells(island, "flowdir")[row, column]) * np.pi / 4
    down, across = np.indices(dem.shape) - np.array([row, column])[:, None, None]
    along = across * np.cos(heading) + down * np.sin(heading)
    wall = (abs(along) < 1.1) & (np.hypot(down, across) < 12) & (dem < crest)
    edits.paint(island_copy, np.where(wall, crest, dem))

    rebuilt, said = rebuild(island_copy)
    old_lakes = rows(island, "lakes")
    added = [lake for fid, lake in rows(rebuilt, "lakes").items() if fid not in old_lakes]
    lake = max(added, key=lambda one: one["area_km2"])
    assert dem[row, column] < lake["elevation_m"] <= crest + 0.1 and lake["name"] in said
    assert lake["geom"].Distance(edits.point(*edits.place_of(island, column, row))) < 4000
    assert (cells(rebuilt, "biome")[cell_of(rebuilt, lake["geom"].PointOnSurface())]) == 4
    assert unchanged(island, rebuilt, "towns") > 0.99 and unchanged(island, rebuilt, "roads") > 0.97
    assert unchanged(island, rebuilt, "rivers") > 0.95


def test_a_painted_mountain_is_cold_and_a_sunk_shore_is_sea(island, island_copy, rebuild):
    row, column = cell_of(island, lonely_place(island, 9))
    edits.raise_disc(island_copy, row, column, 8, 1500)
    port = min(rows(island, "towns").items(), key=lambda town: town[1]["elevation_m"])
    edits.raise_disc(island_copy, *cell_of(island, port[1]["geom"]), 4, -200)
    rebuilt, said = rebuild(island_copy)
    cooling = cells(island, "temperature")[row, column] - cells(rebuilt, "temperature")[row, column]
    assert 75 < cooling < 100
    assert any(np.hypot(*np.subtract(cell_of(rebuilt, peak["geom"]), (row, column))) < 3
               for peak in rows(rebuilt, "peaks").values())
    assert cells(rebuilt, "flowdir")[cell_of(island, port[1]["geom"])] == 255
    assert f"'{port[1]['name']}' had no room where it stood" in said
    assert roads_at(rebuilt, port[0])


def test_an_added_town_gets_a_road_a_name_and_a_municipality(island, island_copy, rebuild):
    place = lonely_place(island, 8)
    fid = edits.add(island_copy, "towns", place, population=3000)
    rebuilt, said = rebuild(island_copy)
    town = rows(rebuilt, "towns")[fid]
    assert town["geom"].Equals(place) and town["kind"] == "town" and town["name"] in said
    assert all(road["ref"] and road["geom"].Distance(place) == 0 for road in roads_at(rebuilt, fid))
    assert roads_at(rebuilt, fid) and unchanged(island, rebuilt, "roads") > 0.99
    assert unchanged(island, rebuilt, "towns") == 1
    assert unchanged(island, rebuilt, "municipalities") > 0.9


def test_towns_are_moved_renamed_and_deleted(island, island_copy, rebuild):
    towns = rows(island, "towns")
    spurs = [fid for fid in sorted(towns, reverse=True)[:60] if len(roads_at(island, fid)) == 1]
    place = lonely_place(island, 6)
    edits.change(island_copy, "towns", spurs[0], place)
    edits.delete(island_copy, "towns", spurs[1])
    edits.delete(island_copy, "towns", 2)
    edits.change(island_copy, "towns", 1, name="Saint <Anne's> & Co")
    rebuilt, said = rebuild(island_copy)
    after = rows(rebuilt, "towns")
    assert after.keys() == towns.keys() - {2, spurs[1]} and after[spurs[0]]["geom"].Equals(place)
    assert all(words in said for words in ("was moved", "was deleted", "was renamed"))
    for name in ("municipalities", "stations"):
        assert [row["name"] for row in rows(rebuilt, name).values() if row["town_id"] == 1] == [
            "Saint <Anne's> & Co"]
    # The roads that led only to where those towns stood are taken up.
    for fid in spurs[:2]:
        assert min(road["geom"].Distance(towns[fid]["geom"])
                   for road in rows(rebuilt, "roads").values()) > 0


def test_a_redrawn_region_takes_its_towns_and_a_split_one_gets_a_name(island, island_copy, rebuild):
    regions, towns = rows(island, "regions"), rows(island, "towns")
    fid, town = next((fid, town) for fid, town in towns.items()
                     if town["region_id"] != 1 and town["kind"] != "capital")
    grown = regions[1]["geom"].Union(town["geom"].Buffer(3000).Intersection(
        regions[town["region_id"]]["geom"]))
    edits.change(island_copy, "regions", 1, ogr.ForceToMultiPolygon(grown))
    last = max(regions)
    left, right, bottom, top = regions[last]["geom"].GetEnvelope()
    middle = regions[last]["geom"].Centroid().GetX()
    west = ogr.CreateGeometryFromWkt(f"POLYGON (({left} {bottom}, {middle} {bottom}, "
                                     f"{middle} {top}, {left} {top}, {left} {bottom}))")
    half = edits.add(island_copy, "regions", ogr.ForceToMultiPolygon(
        regions[last]["geom"].Intersection(west)), name=regions[last]["name"])
    rebuilt, said = rebuild(island_copy)
    after = rows(rebuilt, "regions")
    assert rows(rebuilt, "towns")[fid]["region_id"] == 1
    assert after[1]["population"] >= regions[1]["population"] + town["population"]
    assert after[last]["name"] == regions[last]["name"] != after[half]["name"]
    assert "had the name of another" in said and unchanged(island, rebuilt, "towns") == 1


def test_renaming_one_piece_renames_the_river_or_route(island, island_copy, rebuild):
    fid, reach = max(rows(island, "rivers").items(), key=lambda one: one[1]["discharge_m3s"])
    edits.change(island_copy, "rivers", fid, name="Long Water")
    road = next(fid for fid, road in rows(island, "roads").items() if road["ref"] == "A1")
    edits.change(island_copy, "roads", road, name="Coast Road")
    edits.change(island_copy, "lakes", 1, name="The Mere")
    rebuilt, _ = rebuild(island_copy)
    renamed = {fid for fid, row in rows(rebuilt, "rivers").items() if row["name"] == "Long Water"}
    assert renamed == {fid for fid, row in rows(island, "rivers").items()
                       if row["name"] == reach["name"]} and len(renamed) > 3
    assert rows(rebuilt, "watersheds")[reach["watershed_id"]]["name"] == "Long Water"
    assert {row["name"] for row in rows(rebuilt, "roads").values() if row["ref"] == "A1"} == {
        "Coast Road"}
    assert rows(rebuilt, "lakes")[1]["name"] == "The Mere"


def test_a_road_drawn_by_hand_joins_the_network(island, island_copy, rebuild):
    towns = rows(island, "towns")
    land = rows(island, "land")[1]["geom"].Buffer(-1500)
    lines = (ogr.CreateGeometryFromWkt(
        f"LINESTRING ({one['geom'].GetX() + 90} {one['geom'].GetY()}, "
        f"{other['geom'].GetX()} {other['geom'].GetY() - 70})")
        for one in towns.values() for other in towns.values()
        if 15e3 < one["geom"].Distance(other["geom"]) < 20e3)
    edits.add(island_copy, "roads", next(filter(land.Contains, lines)), name="New Cut")
    rebuilt, _ = rebuild(island_copy)
    drawn = [road for road in rows(rebuilt, "roads").values() if road["name"] == "New Cut"]
    assert sum(road["length_km"] for road in drawn) > 10 and {road["class"] for road in drawn} == {
        "local"}


def test_only_the_streets_that_an_edit_reaches_change(street_world, town_copy, rebuild):
    towns = rows(street_world, "towns")
    edits.change(town_copy, "towns", max(towns), population=2 * towns[max(towns)]["population"])
    homes = rows(street_world, "buildings")
    old = next(home["street"] for home in homes.values() if home["town_id"] == 1
               and not home["street"].endswith("Road"))
    for fid, street in rows(street_world, "streets").items():
        if (street["town_id"], street["name"]) == (1, old):
            edits.change(town_copy, "streets", fid, name="Mill Lane")
    rebuilt, _ = rebuild(town_copy)
    after = rows(rebuilt, "buildings")
    for fid, home in homes.items():
        if home["town_id"] == 1:
            assert after[fid]["geom"].Equals(home["geom"])
            assert after[fid]["street"] == {old: "Mill Lane"}.get(home["street"], home["street"])
    assert sum(home["residents"] for home in after.values() if home["town_id"] == max(towns)) == (
        2 * towns[max(towns)]["population"])


def test_the_users_own_layers_fields_and_files_come_along(island_copy, rebuild):
    package = ogr.Open(str(island_copy / "world.gpkg"), update=1)
    wells = package.CreateLayer("my wells", edits.crs_of(island_copy), ogr.wkbPoint25D)
    wells.CreateField(ogr.FieldDefn("dug", ogr.OFTDate))
    package.GetLayerByName("towns").CreateField(ogr.FieldDefn("mayor's note", ogr.OFTString))
    del wells, package
    well = ogr.CreateGeometryFromWkt("POINT Z (500000 4760000 -12)")
    edits.add(island_copy, "my wells", well)
    edits.add(island_copy, "my wells", well, dug="1901/02/03")
    edits.delete(island_copy, "my wells", 1)
    edits.change(island_copy, "towns", 9, **{"mayor's note": "market on Fridays"})
    edits.delete(island_copy, "towns", 3)
    (island_copy / "notes.txt").write_text("mine")
    rebuilt, _ = rebuild(island_copy)
    assert plain(rebuilt, "my wells") == plain(island_copy, "my wells") != {}
    assert {fid: town["mayor's note"] for fid, town in rows(rebuilt, "towns").items()
            if town["mayor's note"]} == {9: "market on Fridays"}
    assert (rebuilt / "notes.txt").read_text() == "mine"


def test_a_town_in_the_sea_or_an_invalid_polygon_is_refused(terrane, island_copy, tmp_path):
    town = rows(island_copy, "towns")[5]
    edits.change(island_copy, "towns", 5, edits.point(*edits.place_of(island_copy, 2, 2)))
    said = terrane("rebuild", island_copy, "-o", tmp_path / "rebuilt", status=2).stderr
    assert "layer 'towns'" in said and f"feature 5 ('{town['name']}'): it lies in the sea" in said
    x, y = town["geom"].GetPoint_2D()
    edits.change(island_copy, "regions", 2, ogr.CreateGeometryFromWkt(
        f"MULTIPOLYGON ((({x} {y}, {x + 900} {y + 900}, {x + 900} {y}, {x} {y + 900}, {x} {y})))"))
    said = terrane("rebuild", island_copy, "-o", tmp_path / "rebuilt", status=2).stderr
    assert "layer 'regions'" in said and "feature 2" in said and "not valid" in said
    assert not (tmp_path / "rebuilt").exists()
