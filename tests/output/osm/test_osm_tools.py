"""The export of a world with streets, in the tools that people feed the real map to."""

import json
import re
import subprocess
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra

TILEMAKER = Path("/usr/share/doc/tilemaker/examples")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def address(house):
    return house["street"], str(house["housenumber"])


@pytest.fixture(scope="module")
def pbf(terrane, street_world, tmp_path_factory):
    file = tmp_path_factory.mktemp("tools") / "towns.osm.pbf"
    terrane("export", street_world, "-o", file)
    return file


@pytest.fixture(scope="module")
def rows(street_world):
    package = ogr.Open(str(street_world / "world.gpkg"))
    return lambda name: [row.Clone() for row in package.GetLayer(name)]


def test_routino_routes_between_house_numbers_in_different_towns(pbf, rows, tmp_path):
    km = {}
    ways = rows("roads") + [way for way in rows("streets")
                            if way["class"] not in ("pedestrian", "track")]
    for way in ways:
        ends = way["source"], way["target"]
        for step in [ends] if way.items().get("oneway") else [ends, ends[::-1]]:
            km[step] = min(way["length_km"], km.get(step, 1e9))
    graph = coo_matrix((list(km.values()), tuple(zip(*km))), [max(map(max, km)) + 1] * 2)
    # The first house of each of two towns, as a geocoder finds it in the export.
    lines = run("osmium", "export", "--geometry-types=polygon", "-f", "geojsonseq", pbf)
    areas = [json.loads(line) for line in lines.split("\x1e")[1:]]
    nodes, flags = [], []
    addresses = list(map(address, rows("buildings")))
    for number in (1, 2):
        house = next(one for one in rows("buildings")
                     if one["town_id"] == number and addresses.count(address(one)) == 1)
        area, = [one for one in areas if address(house) == tuple(
            one["properties"].get(f"addr:{key}") for key in ("street", "housenumber"))]
        longitude, latitude = area["geometry"]["coordinates"][0][0][0]
        flags += [f"--lon{number}={longitude}", f"--lat{number}={latitude}"]
        nodes.append(min(ways, key=lambda way: way.geometry().Distance(house.geometry()))["source"])
    run("planetsplitter", f"--dir={tmp_path}", "--prune-none", pbf)
    alike = [f"--highway-{kind}=100" for kind in
             ("trunk", "primary", "secondary", "tertiary", "residential", "service", "ferry")]
    route = run("routino-router", f"--dir={tmp_path}", "--transport=motorcar", "--shortest",
                "--output-text", "--output-stdout", "--property-paved=50",
                "--property-multilane=50", *alike, *flags)
    routed_km = float(re.findall(r"([\d.]+) km", route)[-1])
    # The graph starts and ends at a corner of each house's street, and Routino at the house.
    own_km = dijkstra(graph, indices=nodes[0])[nodes[1]]
    assert routed_km == pytest.approx(own_km, abs=0.5) and routed_km > 1


def test_osm2pgsql_loads_every_building_street_and_boundary(pbf, rows, postgis):
    run("osm2pgsql", "--database=terrane", "--cache=50", "--number-processes=1", "--multi-geometry",
        pbf, env=postgis)

    def count(table, condition, what="*"):
        sql = f"SELECT count({what}) FROM planet_osm_{table} WHERE {condition}"
        return int(run("psql", "-d", "terrane", "-Atc", sql, env=postgis))

    assert count("polygon", 'building IS NOT NULL AND "addr:housenumber" IS NOT NULL') == len(
        rows("buildings"))
    assert count("line", "highway IS NOT NULL", "DISTINCT name") == len(
        {way.items().get("name") for way in rows("streets") + rows("roads")
         if way["class"] != "ferry"} - {None})
    assert count("polygon", "admin_level = '4' AND name IS NOT NULL") == len(rows("regions"))
    assert count("point", "place IS NOT NULL") == len(rows("towns"))
    assert count("polygon", "\"natural\" = 'wood'") > 0
    assert count("polygon", "NOT ST_IsValid(way)") == 0


def test_tilemaker_makes_tiles_of_it_with_the_sea_from_osmcoastline(pbf, rows, tmp_path):
    run("osmcoastline", "--output-polygons=water", "-o", tmp_path / "coast.db", pbf)
    gdal.VectorTranslate(str(tmp_path / "sea.shp"), str(tmp_path / "coast.db"),
                         layers=["water_polygons"])
    config = json.loads((TILEMAKER / "config-openmaptiles.json").read_text())
    # Its other shapefiles are Natural Earth's.
    config["layers"] = {name: layer for name, layer in config["layers"].items()
                        if "source" not in layer or name == "ocean"}
    config["layers"]["ocean"]["source"] = str(tmp_path / "sea.shp")
    (tmp_path / "config.json").write_text(json.dumps(config))
    run("tilemaker", "--input", pbf, "--output", tmp_path / "map.mbtiles", "--threads", 1,
        "--config", tmp_path / "config.json", "--process", TILEMAKER / "process-openmaptiles.lua")
    tiles = gdal.OpenEx(str(tmp_path / "map.mbtiles"), gdal.OF_VECTOR,
                        open_options=["ZOOM_LEVEL=14", "JSON_FIELD=YES", "CLIP=NO"])

    def values(layer, field):
        return {json.loads(row["json"]).get(field) for row in tiles.GetLayerByName(layer)}

    assert "ocean" in values("water", "class") and "wood" in values("landcover", "class")
    assert "minor" in values("transportation", "class")
    assert values("place", "name:latin") >= {town["name"] for town in rows("towns")}
    assert values("housenumber", "housenumber") == {
        str(building["housenumber"]) for building in rows("buildings")}
    assert tiles.GetLayerByName("building").GetNextFeature() is not None
