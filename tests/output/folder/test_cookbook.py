"""Every line of the cookbook runs without a warning, and gives what it says."""

import json
import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from osgeo import gdal, ogr
from PIL import Image, TiffImagePlugin


@pytest.fixture(scope="module")
def kitchen(root, program, island, postgis, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cookbook")
    shutil.copytree(island, folder / "world")
    page = (root / "docs/cookbook.md").read_text(encoding="utf-8")
    env = {**postgis, "PATH": f"{program.parent}:{os.environ['PATH']}"}
    for line in "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines():
        done = subprocess.run(line, shell=True, cwd=folder, env=env, capture_output=True,
                              text=True)
        assert (done.returncode, done.stderr) == (0, ""), line
        if line.startswith("psql"):
            (folder / "psql.txt").write_text(done.stdout, encoding="utf-8")
    return folder


def column(path, field, layer=0):
    dataset = ogr.Open(str(path))
    return [row[field] for row in dataset.GetLayer(layer)]


def test_vector_formats_keep_names_ids_and_places(kitchen):
    source = kitchen / "world/world.gpkg"
    for file, layer, field in [("towns.geojson", "towns", "name"), ("towns.csv", "towns", "name"),
                               ("rivers.shp", "rivers", "next_id")]:
        assert column(kitchen / file, field) == column(source, field, layer)
    assert sorted(column(kitchen / "roads.fgb", "minutes")) == sorted(
        column(source, "minutes", "roads"))
    town = json.loads((kitchen / "towns.geojson").read_text(encoding="utf-8"))["features"][0]
    assert town["id"] == 1 and town["geometry"]["coordinates"] == pytest.approx([-33, 43], abs=1.5)


def test_postgis_finds_every_town_in_a_region(kitchen):
    counts = re.findall(r"\|\s+(\d+)$", (kitchen / "psql.txt").read_text("utf-8"), re.MULTILINE)
    assert sum(map(int, counts)) == len(column(kitchen / "world/world.gpkg", "name", "towns"))


def test_heights_can_be_had_without_the_floating_point_predictor(kitchen):
    def predictor(name):
        with Image.open(kitchen / name) as tiff:
            return tiff.tag_v2.get(TiffImagePlugin.PREDICTOR, 1)

    names = ["world/dem.tif", "plain-world/dem.tif", "plain.tif"]
    assert list(map(predictor, names)) == [3, 1, 1]
    assert len({gdal.Open(str(kitchen / name)).ReadAsArray().tobytes() for name in names}) == 1


def test_rasters_keep_their_values(kitchen):
    def cells(name):
        return gdal.Open(str(kitchen / name)).ReadAsArray()

    assert np.array_equal(cells("dem.asc"), cells("world/dem.tif"))
    assert np.allclose(cells("celsius.tif"), cells("world/temperature.tif") / 10)
    assert set(cells("biome-3857.tif").flat) <= {0, *cells("world/biome.tif").flat}
    assert (np.isnan(cells("land.tif")) == (cells("world/flowdir.tif") == 255)).mean() > 0.99
