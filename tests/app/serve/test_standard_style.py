"""VersaTiles' Shortbread style, unchanged but for its addresses, in real Chromium."""

import json
import subprocess
import urllib.request
from pathlib import Path
from urllib.parse import quote

import pytest
from osgeo import ogr
from serving import serving


def views_of(server, name, far_zoom):
    """One from afar and one from close by, of the first place whose name starts so."""
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    found = json.load(direct.open(f"{server.url}search?q={quote(name)}"))["features"]
    longitude, latitude = found[0]["geometry"]["coordinates"]
    return [f"{server.url}#{zoom}/{latitude}/{longitude}" for zoom in (far_zoom, 15)]


@pytest.mark.parametrize("world, far_zoom", [("stored", 10), ("endless", 1)])
def test_it_draws_sea_roads_buildings_and_labels(program, street_world, tmp_path, world, far_zoom):
    package = ogr.Open(str(street_world / "world.gpkg"))
    source, name = {"stored": ([street_world], package.GetLayer("towns").GetFeature(1)["name"]),
                    "endless": (["--endless", "--seed", 7], "p")}[world]
    with serving(program, *source, "--schema", "shortbread") as server:
        done = subprocess.run(
            ["node", Path(__file__).with_name("standard_style.mjs"), tmp_path / "view",
             *views_of(server, name, far_zoom)],
            stdout=subprocess.PIPE, check=True, timeout=600)
    far, near = json.loads(done.stdout)
    assert far["problems"] == near["problems"] == [] and near["glyphFiles"] > 0
    assert "ocean" in far["drawn"]
    assert {"streets", "buildings", "street_labels"} <= set(near["drawn"])
