"""Real QGIS opens world.qgz, wherever the folder has been moved, and draws a map."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy
import pytest
from osgeo import gdal, ogr
from PIL import Image

SCRIPT = Path(__file__).with_name("render_project.py")


@pytest.fixture(scope="module", params=["island", "planet"])
def opened(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("qgis")
    world = shutil.copytree(request.getfixturevalue(request.param), home / "déplacé & moved")
    pixels = ("900", "900") if request.param == "island" else ("1200", "600")
    printed = subprocess.check_output(
        [sys.executable, SCRIPT, world, home / "map.png", "--pixels", *pixels],
        env={**os.environ, "HOME": str(home)},
    )
    return world, json.loads(printed), Image.open(home / "map.png").convert("RGB")


def test_every_layer_and_raster_is_in_the_project_and_valid(opened):
    world, report, _ = opened
    package = ogr.Open(str(world / "world.gpkg"))
    expected = {layer.GetName() for layer in package if layer.GetGeomType() != ogr.wkbNone}
    assert expected | {file.stem for file in world.glob("*.tif")} <= set(report["layers"])
    assert all(layer["valid"] and layer["crs"] for layer in report["layers"].values())
    assert report["errors"] == [] and report["crs"] in ("EPSG:32625", "EPSG:4326")


def test_the_opening_view_shows_blue_sea_and_land_where_the_rasters_have_them(opened):
    world, _, picture = opened
    sea = gdal.Open(str(world / "flowdir.tif")).ReadAsArray() == 255
    colours = numpy.asarray(picture.resize(sea.shape[::-1]), int)
    blue = colours[..., 2] > colours[..., 0] + 8
    assert blue[sea].mean() > 0.9 and blue[~sea].mean() < 0.4


def test_the_largest_town_is_labelled(opened):
    world, report, _ = opened
    package = ogr.Open(str(world / "world.gpkg"))
    towns = sorted((-town["population"], town["name"]) for town in package.GetLayer("towns"))
    assert towns[0][1] in report["labels"] and len(report["labels"]) > 20


def test_layers_added_singly_come_styled(opened):
    alone = opened[1]["alone"]
    assert alone["roads"]["renderer"] == "RuleRenderer"
    assert alone["dem"]["renderer"] == "singlebandpseudocolor"
