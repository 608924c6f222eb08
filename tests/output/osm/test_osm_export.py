"""OpenStreetMap exports, as osmium, Routino and GDAL read them."""

import json
import re
import subprocess
import xml.etree.ElementTree as ElementTree
from collections import Counter

import pyproj
import pytest
from osgeo import gdal, ogr
from shapely.geometry import shape
from shapely.ops import orient, unary_union

WGS84 = pyproj.Geod(ellps="WGS84")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def layer(world, name):
    dataset = ogr.Open(str(world / "world.gpkg"))
    return {row.GetFID(): row.items() for row in dataset.GetLayerByName(name)}


def features(file):
    """What osmium assembles, as (tags, geometry). It fails on any broken ring."""
    run("osmium", "check-refs", "--check-relations", file)
    lines = run("osmium", "export", "--stop-on-error", "-f", "geojsonseq", file).split("\x1e")[1:]
    return [(row["properties"], shape(row["geometry"])) for row in map(json.loads, lines)]


def tagged(found, key, kind):
    return [(tags, geometry) for tags, geometry in found
            if key in tags and kind in geometry.geom_type]


def area_km2(geometry):
    return abs(WGS84.geometry_area_perimeter(geometry)[0]) / 1e6


def assert_agrees_with_world(found, world):
    towns = layer(world, "towns").values()
    places = tagged(found, "place", "Point")
    assert {tags["name"]: int(tags["population"]) for tags, _ in places} == {
        town["name"]: town["population"] for town in towns}
    for keys, name in [(("highway", "route"), "roads"), (("waterway",), "rivers")]:
        lines = [line for key in keys for _, line in tagged(found, key, "LineString")]
        assert sum(map(WGS84.geometry_length, lines)) / 1000 == pytest.approx(
            sum(row["length_km"] for row in layer(world, name).values()), rel=0.005)
    for key, value, name in [("admin_level", "4", "regions"), ("water", "lake", "lakes"),
                             ("admin_level", "8", "municipalities")]:
        # osmium also makes a nameless area of any border that is a closed way.
        areas = {tags["name"]: area_km2(area) for tags, area in tagged(found, key, "Polygon")
                 if "name" in tags and tags[key] == value}
        assert areas == pytest.approx(
            {row["name"]: row["area_km2"] for row in layer(world, name).values()}, rel=0.01)


@pytest.fixture(scope="module")
def pbf(terrane, island, tmp_path_factory):
    file = tmp_path_factory.mktemp("osm") / "île 1.osm.pbf"
    terrane("export", island, "-o", file)
    return file


@pytest.fixture(scope="module")
def found(pbf):
    return features(pbf)


def test_places_roads_water_and_regions_agree_with_the_world(found, island):
    assert_agrees_with_world(found, island)


def test_every_road_says_who_may_use_it(found):
    assert {(tags["foot"], tags["bicycle"], tags["motor_vehicle"])
            for tags, _ in tagged(found, "highway", "LineString")
            if tags["highway"] in ("trunk", "primary", "secondary", "tertiary")} == {("yes",) * 3}


def test_land_cover_is_that_of_the_biomes_less_the_towns(found, island):
    cover = Counter()
    for tags, area in tagged(found, "natural", "Polygon"):
        cover[tags["natural"]] += area_km2(area)
    biomes = layer(island, "biomes").values()
    for kind, words in [("wood", ("forest", "taiga")), ("beach", "beach"), ("wetland", "marsh"),
                        ("glacier", "snow")]:
        whole = sum(patch["area_km2"] for patch in biomes if patch["name"].endswith(words))
        assert 0.8 * whole <= cover[kind] <= 1.01 * whole, kind
    assert cover["wood"] > 1000


@pytest.mark.parametrize("recipe", [
    ["island", "--seed", 7, "--size", 384],
    ["planet", "--seed", 7, "--size", 384],
    ["planet", "--seed", 2, "--size", 128],
    ["landscape", "--seed", 7, "--size", 128],
    ["landscape", "--seed", 3, "--size", 64, "--form", "inland", "--center", "180,60"],
    ["island", "--seed", 7, "--size", 96, "--towns", 40, "--temperature", 15, "--center", "0,-90"],
], ids=str)
def test_osmcoastline_finds_no_fault_and_gives_back_the_land(terrane, make_world, tmp_path, recipe):
    world = make_world(*recipe)
    terrane("export", world, "-o", tmp_path / "world.osm.pbf")
    said = subprocess.run(["osmcoastline", "--max-points=0", "--close-distance=0", "-o", "coast.db",
                           "world.osm.pbf"], cwd=tmp_path, capture_output=True, text=True)
    assert "There were 0 errors" in said.stdout + said.stderr
    database = ogr.Open(str(tmp_path / "coast.db"))
    made = [shape(json.loads(row.geometry().ExportToJson())) for row in
            database.GetLayer("land_polygons")]
    # It asks a mapper to look at every inland sea.
    warnings = int(re.search(r"(\d+) warnings", said.stdout + said.stderr)[1])
    assert warnings <= sum(len(land.interiors) for land in made)
    assert sum(area_km2(orient(land)) for land in made) == pytest.approx(
        sum(land["area_km2"] for land in layer(world, "land").values()), rel=0.01)
    shores = [line for tags, line in tagged(features(tmp_path / "world.osm.pbf"), "natural", "Line")
              if tags["natural"] == "coastline" and "closure_segment" not in tags]
    assert sum(map(WGS84.geometry_length, shores)) / 1000 == pytest.approx(
        sum(line["length_km"] for line in layer(world, "coast").values()), rel=0.01)


def test_roads_meet_rivers_only_on_bridges(found):
    rivers = unary_union([line for _, line in tagged(found, "waterway", "LineString")])
    crossings = Counter((tags.get("bridge"), line.intersects(rivers))
                        for tags, line in tagged(found, "highway", "LineString"))
    assert crossings[None, True] == 0 < crossings["yes", True] < crossings[None, False]


def test_routes_railways_and_structures_have_their_usual_tags(found, island):
    for key, name in [("highway", "roads"), ("railway", "railways")]:
        km = Counter()
        for tags, line in tagged(found, key, "LineString"):
            km[tags.get("ref"), tags.get("layer"), "bridge" in tags, "tunnel" in tags] += (
                WGS84.geometry_length(line) / 1000)
        wanted = Counter()
        for row in layer(island, name).values():
            kind = row["structure"]
            if row.get("class") != "ferry":
                wanted[row.get("ref"), {"bridge": "1", "tunnel": "-1"}.get(kind),
                       kind == "bridge", kind == "tunnel"] += row["length_km"]
        assert wanted and km == pytest.approx(wanted, rel=0.005, abs=1e-3)
    nodes = {kind: [point.coords[0] for tags, point in tagged(found, "railway", "Point")
                    if tags["railway"] == kind] for kind in ("station", "level_crossing")}
    on = {key: {place for _, line in tagged(found, key, "LineString") for place in line.coords}
          for key in ("railway", "highway")}
    assert len(nodes["station"]) == len(layer(island, "stations")) > 5
    assert set(nodes["station"]) <= on["railway"]
    assert set(nodes["level_crossing"]) == on["railway"] & on["highway"] != set()


def test_xml_holds_the_same_and_neighbours_share_their_ways(terrane, island, pbf, tmp_path):
    terrane("export", island, "-o", tmp_path / "world.osm")
    assert run("osmium", "cat", "-f", "opl", tmp_path / "world.osm") == run(
        "osmium", "cat", "-f", "opl", pbf)
    osm = ElementTree.parse(tmp_path / "world.osm").getroot()
    assert osm.get("upload") == "false"
    regions_beside = Counter(member.get("ref") for member in osm.findall(
        "relation/tag[@k='admin_level'][@v='4']/../member[@type='way']"))
    for test, count in [("[@v='coastline']", 1), ("[@k='admin_level'][@v='4']", 2)]:
        ways = osm.findall(f"way/tag{test}/..")
        assert {regions_beside[way.get("id")] for way in ways} == {count}
    assert max(len(way.findall("nd")) for way in osm.iter("way")) <= 2000
    # A coastline has the land on its left, so the signed areas of all its steps are the land's.
    at = {node.get("id"): (float(node.get("lon")), float(node.get("lat")))
          for node in osm.iter("node")}
    coasts = [[at[step.get("ref")] for step in way.iter("nd")]
              for way in osm.findall("way/tag[@v='coastline']/..")]
    enclosed = sum(WGS84.polygon_area_perimeter(*zip((-33, 43), *coast))[0] for coast in coasts)
    land_km2 = sum(land["area_km2"] for land in layer(island, "land").values())
    assert enclosed / 1e6 == pytest.approx(land_km2, rel=0.001)


def test_routino_finds_the_worlds_own_shortest_route(pbf, found, island, tmp_path):
    run("planetsplitter", f"--dir={tmp_path}", "--prune-none", pbf)
    towns = layer(island, "towns")
    junction_of = {row["town_id"]: fid for fid, row in layer(island, "junctions").items()}
    start = layer(island, "regions")[1]["capital_id"]
    km = {junction_of[start]: 0}
    roads = layer(island, "roads").values()
    for _ in range(len(towns)):
        for road in roads:
            for one, other in [("source", "target"), ("target", "source")]:
                if road[one] in km:
                    through = km[road[one]] + road["length_km"]
                    km[road[other]] = min(km.get(road[other], through), through)
    goal = max((town for town in towns if junction_of.get(town) in km),
               key=lambda town: km[junction_of[town]])
    places = {tags["name"]: point for tags, point in tagged(found, "place", "Point")}
    ends = [f"--{axis}{number}={value}" for number, town in enumerate((start, goal), 1)
            for axis, value in zip(("lon", "lat"), places[towns[town]["name"]].coords[0])]
    alike = [f"--highway-{kind}=100"
             for kind in ("trunk", "primary", "secondary", "tertiary", "ferry")]
    # Left to itself, Routino shuns ferries as unpaved and favours trunk roads as multilane.
    alike += ["--property-paved=50", "--property-multilane=50"]
    route = run("routino-router", f"--dir={tmp_path}", "--transport=motorcar", "--shortest",
                "--output-text", "--output-stdout", "--exact-nodes-only", *alike, *ends)
    routed_km = float(re.findall(r"([\d.]+) km", route)[-1])
    assert routed_km == pytest.approx(km[junction_of[goal]], rel=0.03) and routed_km > 20


def test_the_export_repeats_byte_for_byte(terrane, island, pbf, tmp_path):
    terrane("export", island, "-o", tmp_path / "again.osm.pbf", "--threads", 1)
    assert (tmp_path / "again.osm.pbf").read_bytes() == pbf.read_bytes()


@pytest.mark.parametrize("place", [
    ["--center", "180,-20"], ["--center", "0,-90"], ["--bbox", "179,10,181,12"]], ids=str)
def test_a_world_on_the_antimeridian_or_a_pole_is_cut_there(terrane, make_world, tmp_path, place):
    world = make_world("island", "--seed", 7, "--size", 96, "--towns", 40, "--temperature", 15,
                       *place)
    terrane("export", world, "-o", tmp_path / "cut.osm.pbf")
    found = features(tmp_path / "cut.osm.pbf")
    assert_agrees_with_world(found, world)
    roads = [line.coords for _, line in tagged(found, "highway", "LineString")]
    assert max(abs(a[0] - b[0]) for line in roads for a, b in zip(line, line[1:])) <= 180
    assert {-180, 180} <= {x for line in roads for x, _ in line}


def test_a_planet_exports_whole(terrane, planet, tmp_path):
    terrane("export", planet, "-o", tmp_path / "planet.osm.pbf")
    assert_agrees_with_world(features(tmp_path / "planet.osm.pbf"), planet)


def edit(world, *statements):
    dataset = gdal.OpenEx(str(world / "world.gpkg"), gdal.OF_VECTOR | gdal.OF_UPDATE)
    for statement in statements:
        dataset.ExecuteSQL(statement)


def test_an_edited_world_exports_as_it_now_is(terrane, island_copy, tmp_path):
    edit(island_copy,
         "DELETE FROM towns WHERE fid = 1", "DELETE FROM rivers WHERE fid % 2 = 0",
         "UPDATE towns SET name = 'Ö''Hara & <Sons>', population = 5, kind = NULL WHERE fid = 2",
         "UPDATE roads SET class = NULL, minutes = NULL, source = NULL WHERE fid = 1",
         "DELETE FROM roads WHERE fid = 2")
    for raster in island_copy.glob("*.tif"):
        raster.unlink()
    terrane("export", island_copy, "-o", tmp_path / "edited.osm")
    assert_agrees_with_world(features(tmp_path / "edited.osm"), island_copy)


@pytest.mark.parametrize("statement, words", [
    ("DROP TABLE roads", ["lost its layer 'roads'", "terrane run"]),
    ("ALTER TABLE towns DROP COLUMN population", ["towns", "population"]),
    ("UPDATE towns SET name = 'a' || char(7) || 'b' WHERE fid = 3",
     ["feature 3", "'towns'", "name"]),
    ("UPDATE towns SET geom = AsGPB(MakePoint(1e30, 0)) WHERE fid = 4", ["feature 4", "domain"]),
])
def test_a_broken_world_gets_a_clear_message(terrane, island_copy, tmp_path, statement, words):
    edit(island_copy, statement)
    message = terrane("export", island_copy, "-o", tmp_path / "out/broken.osm", status=1).stderr
    assert all(word in message for word in words), message
    assert not (tmp_path / "out").exists()
