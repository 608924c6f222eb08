"""The web map in real Chromium, as `serve` shows it behind a proxy, and as a static site."""

import functools
import http.server
import json
import shutil
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from serving import proxying, serving

TOWN = "<b>Þórs & Co"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("page")


@pytest.fixture(scope="module")
def town(island, folder):
    """The highest town of a copy of the island, renamed to look like markup."""
    shutil.copytree(island, folder / "world")
    package = ogr.Open(str(folder / "world/world.gpkg"), update=1)
    towns = package.GetLayer("towns")
    highest = max(towns, key=lambda one: one["elevation_m"])
    highest["name"] = TOWN
    towns.SetFeature(highest)
    degrees = osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    highest.geometry().TransformTo(degrees)
    return {**highest.items(), "lonlat": highest.geometry().GetPoint_2D()}


@pytest.fixture(scope="module")
def house(street_world):
    package = ogr.Open(str(street_world / "world.gpkg"))
    building = package.GetLayer("buildings").GetFeature(100)
    degrees = osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    building.geometry().TransformTo(degrees)
    return {**building.items(), "lonlat": building.geometry().Centroid().GetPoint_2D(),
            "town": package.GetLayer("towns").GetFeature(building["town_id"])["name"]}


@pytest.fixture(scope="module")
def seen(program, terrane, planet, street_world, folder, town, house):
    terrane("tiles", folder / "world", "--site", folder / "my site")
    files = functools.partial(http.server.SimpleHTTPRequestHandler, directory=folder)
    with (serving(program, folder / "world") as served, serving(program, planet) as globe,
          proxying(served, "/my/maps") as proxy_url, serving(program, street_world) as streets,
          http.server.ThreadingHTTPServer(("127.0.0.1", 0), files) as host):
        threading.Thread(target=host.serve_forever, daemon=True).start()
        start = "#7/{1}/{0}".format(*town["lonlat"])
        done = subprocess.run(
            ["node", Path(__file__).with_name("drive_page.mjs"), TOWN, folder / "page.png",
             proxy_url, f"http://127.0.0.1:{host.server_port}/my%20site/{start}", globe.url,
             streets.url + "#17/{1}/{0}".format(*house["lonlat"]),
             "{street} {housenumber} {town}".format(**house)],
            stdout=subprocess.PIPE, check=True, timeout=600)
        host.shutdown()
    return json.loads(done.stdout)


@pytest.mark.parametrize("page", ["served", "site", "globe", "streets"])
def test_the_page_shows_labels_logs_no_error_and_needs_no_internet(seen, page):
    assert seen[page]["problems"] == [] and seen[page]["labels"]


@pytest.mark.parametrize("page", ["served", "site"])
def test_search_leads_to_the_town_and_its_label(seen, town, page):
    assert seen[page]["listed"] == TOWN + town["kind"]
    assert seen[page]["centre"] == pytest.approx(town["lonlat"], abs=1e-3)
    assert TOWN in seen[page]["labels"]


def test_search_leads_to_a_house_which_rises_when_the_map_is_tilted(seen, house):
    streets = seen["streets"]
    assert streets["listed"] == "{housenumber} {street}, {town}address".format(**house)
    assert streets["centre"] == pytest.approx(house["lonlat"], abs=1e-4)
    assert streets["heightsFromAbove"] == [] and house["height_m"] in streets["heightsTilted"]


def test_the_map_is_drawn_in_many_shades(seen, folder):
    middle = gdal.Open(str(folder / "page.png")).ReadAsArray()[:3, 120:360]
    assert len(np.unique(middle.reshape(3, -1), axis=1).T) > 2000


def test_a_click_shows_attributes_as_text(seen, town):
    assert seen["served"]["popup"].startswith(TOWN) and seen["served"]["markup"] == 0
    assert f"population{town['population']:,}" in seen["served"]["popup"]


def test_the_switches_hide_towns_and_raise_the_terrain(seen, town):
    assert TOWN not in seen["served"]["labelsWithoutTowns"]
    assert seen["served"]["height"] == pytest.approx(town["elevation_m"], rel=0.15)


def test_the_view_is_in_the_url_and_the_page_fits_a_phone(seen, town):
    latitude, longitude = map(float, seen["served"]["hash"].split("/")[1:3])
    assert (longitude, latitude) == pytest.approx(town["lonlat"], abs=1e-2)
    assert seen["served"]["scale"].endswith("m") and not seen["served"]["overflows"]


def test_a_planet_is_a_globe(seen):
    assert seen["globe"]["projection"] == "globe"


def test_a_site_is_replaced_whole_but_keeps_other_files(terrane, island, tmp_path):
    site = tmp_path / "site"
    terrane("tiles", island, "--site", site, "--zoom", "0-3")
    (site / "CNAME").write_text("mine")
    terrane("tiles", island, "--site", site, status=2)
    terrane("tiles", island, "--site", site, "--zoom", "0-1", "--overwrite")
    assert sorted(zoom.name for zoom in (site / "tiles").iterdir()) == ["0", "1"]
    assert (site / "CNAME").read_text() == "mine"
