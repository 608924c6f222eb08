"""The plugin driver, through GDAL's own programs."""

import csv
import json
import os
import subprocess
import sys
from urllib.parse import quote

import numpy as np
import pytest
from osgeo import gdal, ogr

NAME = "TERRANE:island?seed=7&size=128"


@pytest.fixture(scope="module")
def files(make_world):
    return make_world("island", "--seed", 7, "--size", 128)


@pytest.fixture
def tool(build, tmp_path):
    """Runs a program that can see the driver. One that succeeds must not warn."""

    def run(*command, status=0, **variables):
        done = subprocess.run(
            list(map(str, command)), cwd=tmp_path, capture_output=True, text=True, timeout=120,
            env={**os.environ, "GDAL_DRIVER_PATH": str(build), **variables})
        assert done.returncode == status and (status != 0 or done.stderr == ""), done.stderr
        return done.stdout if status == 0 else done.stderr

    return run


def cells(path):
    return gdal.Open(str(path)).ReadAsArray()


def rows(path, layer):
    dataset = ogr.Open(str(path))
    return [(row.GetFID(), row.items(), row.geometry() and bytes(row.geometry().ExportToWkb()))
            for row in dataset.GetLayerByName(layer)]


def test_gdalinfo_sees_the_dem_as_in_the_file_and_leaves_no_litter(tool, files, tmp_path):
    ours = json.loads(tool("gdalinfo", "-json", "-stats", "-hist", "-checksum", NAME))
    theirs = json.loads(tool("gdalinfo", "-json", "-checksum", files / "dem.tif"))
    assert ours["driverShortName"] == "TERRANE"
    for key in ("size", "geoTransform", "wgs84Extent"):
        assert ours[key] == theirs[key]
    for key in ("checksum", "type", "unit", "description", "minimum", "maximum"):
        assert ours["bands"][0][key] == theirs["bands"][0][key]
    subdatasets = ours["metadata"]["SUBDATASETS"]
    assert {name.split("raster=")[1] for key, name in subdatasets.items() if "NAME" in key} == {
        file.stem for file in files.glob("*.tif")}
    assert not any(tmp_path.iterdir())


def test_every_subdataset_equals_its_file(tool, files, tmp_path):
    tool("gdal_translate", "-sds", NAME, "copy.tif", GDAL_NUM_THREADS="1")

    def facts(path):
        dataset = gdal.Open(str(path))
        band = dataset.GetRasterBand(1)
        colours = band.GetColorTable()
        return (band.GetDescription(), dataset.ReadRaster(), band.DataType, band.GetUnitType(),
                band.GetScale(), band.GetNoDataValue(), colours and colours.GetColorEntry(4))

    assert sorted(map(facts, tmp_path.glob("copy*.tif"))) == sorted(map(facts, files.glob("*.tif")))


def test_gdalwarp_keeps_longitude_and_latitude_apart(tool, make_world, tmp_path):
    files = make_world("island", "--seed", 7, "--size", 64, "--towns", 5, "--crs", "EPSG:4326")
    name = "terrane:Island?Seed=7&size=64&towns=5&crs=EPSG%3A4326&raster=flux"
    tool("gdalwarp", "-t_srs", "EPSG:3857", name, "ours.tif")
    tool("gdalwarp", "-t_srs", "EPSG:3857", files / "flux.tif", "theirs.tif")
    assert np.array_equal(cells(tmp_path / "ours.tif"), cells(tmp_path / "theirs.tif"))
    assert gdal.Open(str(tmp_path / "ours.tif")).GetGeoTransform() == pytest.approx(
        gdal.Open(str(tmp_path / "theirs.tif")).GetGeoTransform())


def test_ogr2ogr_copies_every_layer_as_in_the_file(tool, files, tmp_path):
    tool("ogr2ogr", "copy.gpkg", NAME)
    layers = {layer.GetName() for layer in ogr.Open(str(files / "world.gpkg"))} - {"layer_styles"}
    assert {layer.GetName() for layer in ogr.Open(str(tmp_path / "copy.gpkg"))} == layers
    for layer in layers:
        assert rows(tmp_path / "copy.gpkg", layer) == rows(files / "world.gpkg", layer), layer


def test_filters_and_reprojection_pick_the_same_rows_as_in_the_file(tool, files):
    options = ["-f", "CSV", "-lco", "GEOMETRY=AS_XY", "-t_srs", "EPSG:4326", "-spat_srs",
               "EPSG:4326", "-spat", -33, 42, -31, 44, "-where", "size < 4", "/vsistdout/"]
    ours = tool("ogr2ogr", *options, NAME, "towns").splitlines()
    theirs = tool("ogr2ogr", *options, files / "world.gpkg", "towns").splitlines()
    assert sorted(ours) == sorted(theirs)
    assert 1 < len(ours) < len(rows(files / "world.gpkg", "towns"))


def test_a_planets_towns_come_out_as_csv(tool, tmp_path):
    tool("ogr2ogr", "towns.csv", "TERRANE:planet?seed=7&size=64&towns=20&regions=4", "towns")
    with open(tmp_path / "towns.csv", encoding="utf-8") as file:
        assert len({town["name"] for town in csv.DictReader(file)}) == 20


def test_a_seed_of_any_text_survives_in_a_subdatasets_name(tool, make_world):
    seed = 'café & "co" | 100%+?='
    name = f"TERRANE:island?size=32&towns=3&seed={quote(seed, safe='+')}"
    subdatasets = json.loads(tool("gdalinfo", "-json", name))["metadata"]["SUBDATASETS"]
    files = make_world("island", "--size", 32, "--towns", 3, "--seed", seed)
    checksum = json.loads(tool("gdalinfo", "-json", "-checksum", files / "dem.tif"))["bands"][0][
        "checksum"]
    assert f"Checksum={checksum}\n" in tool(
        "gdalinfo", "-checksum", subdatasets["SUBDATASET_1_NAME"])


SESSION = """
import sys, numpy
from osgeo import gdal
gdal.DontUseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
name = "TERRANE:island?size=48&towns=5"
first = gdal.OpenEx(name)
before = first.ReadAsArray()
print(first.GetRasterBand(1).Fill(0), first.WriteRaster(0, 0, 1, 1, bytes(4)),
      first.GetRasterBand(1).WriteRaster(0, 0, 1, 1, bytes(4)), gdal.Open(name, gdal.GA_Update))
town = first.GetLayer("towns").GetFeature(2)
recipe = first.GetMetadataItem("TERRANE_RECIPE")
first = None
print(town.GetFID(), town.geometry().GetSpatialReference().GetAuthorityCode(None))
for same in (name, name + "&seed=1", recipe):
    print(numpy.array_equal(gdal.Open(same).ReadAsArray(), before))
print(gdal.OpenEx(name, gdal.OF_RASTER).GetLayerCount(),
      gdal.OpenEx(name, gdal.OF_VECTOR).RasterCount)
"""


def test_a_name_always_means_one_world_which_cannot_be_changed(tool):
    assert tool(sys.executable, "-c", SESSION).splitlines() == [
        "3 3 3 None", "2 32625", "True", "True", "True", "0 0"]


@pytest.mark.parametrize("name, words", [
    ("TERRANE:", "TERRANE:island?seed=7"),
    ("TERRANE:iland", "'island'"),
    ("TERRANE:island?sise=64", "'size'"),
    ("TERRANE:island?size=0", "size"),
    ("TERRANE:island?width-km=nan", "nan"),
    ("TERRANE:island?crs=EPSG:999999", "999999"),
    ("TERRANE:island?seed=1&seed=2", "twice"),
    ("TERRANE:island?seed=100%", "%25"),
    ("TERRANE:island?seed=%ff", "UTF-8"),
    ("TERRANE:island?raster=flax", "'flux'"),
])
def test_a_bad_name_is_a_gdal_error_that_says_why(tool, name, words):
    message = tool("gdalinfo", name, status=1).splitlines()[0]
    assert message.startswith("ERROR") and words in message
