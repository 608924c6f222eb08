"""The endless world through the program, judged by GDAL, and the Dask sample."""

import contextlib
import json
import sqlite3
import subprocess
import sys
import time
import urllib.parse
import urllib.request

import distributed
import numpy as np
import psutil
import pytest
from osgeo import gdal, ogr, osr

from serving import serving

gdal.UseExceptions()
ogr.UseExceptions()

ENDLESS = ("--endless", "--seed", 7)
# A city of seed 7 on a great river.
CENTER = "-14.6,39.12"
BOX = "-15.15,38.7,-14.05,39.54"


def tile_layer(file, zoom, name):
    """The layer's features in degrees, as (geometry, fields)."""
    source = gdal.OpenEx(str(file), gdal.OF_VECTOR, open_options=[f"ZOOM_LEVEL={zoom}"])
    return in_degrees(source, name)


def in_degrees(source, name):
    layer = source.GetLayerByName(name)
    degrees = osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    transform = osr.CoordinateTransformation(layer.GetSpatialRef(), degrees)
    features = [(feature.GetGeometryRef().Clone(), feature.items()) for feature in layer]
    for geometry, _ in features:
        geometry.Transform(transform)
    return features


@pytest.fixture(scope="module")
def window(make_world):
    return make_world("endless", "--seed", 7, f"--center={CENTER}", "--width-km", 84, "--size", 384)


@pytest.fixture(scope="module")
def single_run(terrane, tmp_path_factory):
    file = tmp_path_factory.mktemp("endless") / "single.mbtiles"
    terrane("tiles", *ENDLESS, f"--bbox={BOX}", "--zoom", "8-10", "-o", file)
    return file


def test_land_at_zoom_3_is_the_planets(terrane, planet, tmp_path):
    terrane("tiles", *ENDLESS, "--zoom", 3, "-o", tmp_path / "globe.mbtiles")
    flow = gdal.Open(str(planet / "flowdir.tif"))
    drawn = gdal.GetDriverByName("MEM").Create("", flow.RasterXSize, flow.RasterYSize)
    drawn.SetGeoTransform(flow.GetGeoTransform())
    drawn.SetProjection(flow.GetProjection())
    tiles = gdal.OpenEx(str(tmp_path / "globe.mbtiles"), gdal.OF_VECTOR)
    gdal.RasterizeLayer(drawn, [1], tiles.GetLayerByName("land"), burn_values=[1])
    latitude = 90 - (np.arange(flow.RasterYSize) + 0.5) * 180 / flow.RasterYSize
    weight = (np.cos(np.radians(latitude)) * (abs(latitude) < 85))[:, None]
    ours, theirs = drawn.ReadAsArray() == 1, flow.ReadAsArray() != 255
    overlap = ((ours & theirs) * weight).sum() / ((ours | theirs) * weight).sum()
    assert overlap >= 0.9


def test_a_window_keeps_the_formats_laws(terrane, window):
    terrane("check", window)


def test_a_window_has_the_tiles_towns_and_their_great_river(window, single_run):
    package = gdal.OpenEx(str(window / "world.gpkg"), gdal.OF_VECTOR)
    shown = tile_layer(single_run, 10, "towns")
    towns = in_degrees(package, "towns")
    assert len(towns) > 30
    for place, fields in towns:
        assert any(fields["name"] in (other["name"], other["full_name"])
                   and fields["population"] == other["population"] and place.Distance(point) < 0.01
                   for point, other in shown), fields

    inflow = max(fields["discharge_m3s"] for _, fields in in_degrees(package, "inflows"))
    assert inflow > 100
    drawn = [line for line, fields in tile_layer(single_run, 10, "rivers")
             if fields["discharge_m3s"] > inflow / 3]
    reaches = [line for line, fields in in_degrees(package, "rivers")
               if fields["discharge_m3s"] >= inflow]
    assert sum(line.Length() for line in reaches) > 0.2
    for reach in reaches:
        assert min(line.Distance(reach.Centroid()) for line in drawn) < 0.015


def joined(features):
    whole = ogr.Geometry(ogr.wkbGeometryCollection)
    for geometry, _ in features:
        whole.AddGeometry(geometry)
    return whole


@pytest.fixture(scope="module")
def both(window, single_run):
    """A layer of the window, and the same layer of the tiles of zoom 10, cut to the window."""
    package = gdal.OpenEx(str(window / "world.gpkg"), gdal.OF_VECTOR)
    inner = joined(in_degrees(package, "land")).ConvexHull().Buffer(-0.01)

    def cut(features):
        return [(geometry.Intersection(inner), fields) for geometry, fields in features
                if geometry.Intersects(inner)]

    return lambda name: (cut(in_degrees(package, name)), cut(tile_layer(single_run, 10, name)))


def share_near(lines, others, degrees):
    return joined(lines).Intersection(
        joined(others).Buffer(degrees, 2)).Length() / joined(lines).Length()


def test_a_window_has_the_tiles_roads_and_railways(both):
    a_cell = 0.0025
    ours, theirs = both("roads")
    for kind in ("highway", "main"):
        drawn = [road for road in theirs if road[1]["class"] == kind]
        assert share_near(drawn, [road for road in ours if road[1]["class"] == kind], a_cell) > 0.85
    assert share_near(ours, theirs, a_cell) > 0.85 and share_near(theirs, ours, a_cell) > 0.85
    ours, theirs = both("railways")
    assert share_near(ours, theirs, a_cell) > 0.85 and share_near(theirs, ours, a_cell) > 0.85


@pytest.mark.parametrize("name, least", [("regions", 0.98), ("biomes", 0.9)])
def test_a_window_has_the_tiles_areas(both, name, least):
    ours, theirs = both(name)
    alike = sum(own.Intersection(drawn).Area() for own, fields in ours for drawn, shown in theirs
                if fields["name"] == shown["name"] and own.Intersects(drawn))
    assert alike > least * joined(ours).Area()


def test_a_window_has_the_tiles_names_for_rivers_and_peaks(both):
    ours, theirs = both("rivers")
    for name in {fields["name"] for _, fields in theirs if fields["discharge_m3s"] > 5}:
        own, drawn = ([river for river in rivers if river[1]["name"] == name]
                      for rivers in (ours, theirs))
        assert own and share_near(drawn, own, 0.005) > 0.8, name
    ours, theirs = both("peaks")
    assert theirs
    for place, fields in theirs:
        assert any(fields["name"] == own["name"] and place.Distance(point) < 0.005
                   for point, own in ours), fields


def test_a_window_of_open_sea_is_refused_with_a_place_to_try(terrane, tmp_path):
    done = terrane("endless", "--seed", 7, "--center=0,-70", "--size", 64, "-o", tmp_path / "sea",
                   status=2)
    assert "all sea" in done.stderr and "--center" in done.stderr
    assert not (tmp_path / "sea").exists()


def test_the_server_gives_the_files_tiles_and_finds_a_village(program, single_run):
    towns = tile_layer(single_run, 10, "towns")
    place, village = min(towns, key=lambda town: town[1]["population"])
    with contextlib.closing(sqlite3.connect(single_run)) as database:
        z, x, row, stored = database.execute("SELECT * FROM tiles").fetchone()
    with serving(program, *ENDLESS) as server:
        request = urllib.request.Request(f"{server.url}tiles/{z}/{x}/{2**z - 1 - row}.pbf",
                                         headers={"Accept-Encoding": "gzip"})
        assert urllib.request.urlopen(request).read() == stored
        query = urllib.parse.quote(village["full_name"])
        found = json.load(urllib.request.urlopen(f"{server.url}search?q={query}"))["features"]
    expected = place.Centroid().GetPoint_2D()
    assert found[0]["geometry"]["coordinates"] == pytest.approx(expected, abs=2e-4)


def dask_command(root, program, job, *arguments):
    words = (sys.executable, root / "samples/run_on_dask.py", job, "--program", program,
             "--workers", 2, *arguments)
    return [str(word) for word in words]


def busy_worker(driver):
    """Waits for one of the driver's workers to be running the program."""
    while driver.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess):
            for process in driver.children(recursive=True):
                if process.name() == "terrane":
                    return process.parent(), process
        time.sleep(0.05)
    raise AssertionError("no worker ran the program")


def test_shards_on_dask_equal_the_single_run_though_a_worker_is_killed(
    root, program, single_run, tmp_path
):
    command = dask_command(root, program, "tiles", "--shards", 3, "-o", tmp_path / "merged.mbtiles",
                           "--", *ENDLESS, f"--bbox={BOX}", "--zoom", "8-10")
    with psutil.Popen(command) as driver:
        worker, task = busy_worker(driver)
        assert worker.pid != driver.pid
        listening = {connection.laddr.ip for process in (driver, worker)
                     for connection in process.connections() if connection.status == "LISTEN"}
        worker.kill()
        task.kill()
        assert driver.wait(timeout=280) == 0
    assert listening == {"127.0.0.1"}
    assert (tmp_path / "merged.mbtiles").read_bytes() == single_run.read_bytes()
    assert [path.name for path in tmp_path.iterdir()] == ["merged.mbtiles"]


@pytest.fixture
def scheduler():
    with distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address="127.0.0.1:0",
                                  worker_dashboard_address="127.0.0.1:0") as cluster:
        yield cluster.scheduler


def test_a_batch_of_recipes_resumes_on_a_running_cluster(root, program, scheduler, tmp_path):
    for name in ("done", "waiting"):
        recipe = {"generator": "island", "parameters": {"seed": name, "size": 48}}
        (tmp_path / f"{name}.json").write_text(json.dumps(recipe))
    (tmp_path / "worlds/done").mkdir(parents=True)
    done = subprocess.run(dask_command(root, program, "recipes", "-o", "worlds", "done.json",
                                       "waiting.json", "--scheduler", scheduler.address),
                          cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True)
    assert "1 of 2 done already" in done.stdout and scheduler.n_tasks == 1
    assert [path.parent.name for path in tmp_path.glob("worlds/*/world.json")] == ["waiting"]
