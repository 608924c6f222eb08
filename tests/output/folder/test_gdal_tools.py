"""GDAL's own commands and validators accept a world in any kind of CRS."""

import shlex
import shutil
import subprocess

import numpy
import pytest
from osgeo import gdal
from osgeo_utils.samples import validate_cloud_optimized_geotiff, validate_gpkg

PLACES = {
    "geographic": "--crs EPSG:4326",
    "Web Mercator at 60 N": "--crs EPSG:3857 --center 10,60",
    "feet": "--crs EPSG:2263 --width-km 40",
    "northing first": "--crs EPSG:3035",
    "polar": "--center 0,-90",
    "too new for GeoTIFF": "--crs EPSG:8857",
    "another body": "--crs '+proj=eqc +R=3396190'",
    "over the antimeridian": "--bbox 179,-1,-179,1",
}


def assert_silent(command, folder):
    done = subprocess.run(shlex.split(command), cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, ""), command


@pytest.mark.parametrize("place", PLACES)
def test_a_world_is_lawful_and_opens_without_warnings_in_any_crs(terrane, make_world, place):
    world = make_world("island", "--seed", 5, "--size", 96, *shlex.split(PLACES[place]))
    terrane("check", world)
    assert_silent("gdalinfo dem.tif", world)
    assert_silent("ogrinfo -ro -al -so world.gpkg", world)
    validate_gpkg.check(str(world / "world.gpkg"))


def test_gdal_converts_a_world_without_warnings(island, tmp_path):
    shutil.copytree(island, tmp_path, dirs_exist_ok=True)
    for name in ("dem", "flowdir", "temperature", "biome"):
        assert_silent(f"gdalwarp -t_srs EPSG:4326 {name}.tif warped-{name}.tif", tmp_path)
    assert_silent("ogr2ogr -t_srs EPSG:4326 copy.gpkg world.gpkg", tmp_path)
    assert_silent("ogr2ogr -t_srs EPSG:4326 rivers.geojson world.gpkg rivers", tmp_path)


def test_rasters_are_cogs_with_true_statistics_and_overviews(make_world):
    world = make_world("island", "--seed", "größe <&>", "--size", "600,200")
    for file in world.glob("*.tif"):
        raster = gdal.Open(str(file))
        warnings, errors, _ = validate_cloud_optimized_geotiff.validate(raster, full_check=True)
        assert warnings + errors == []
        band = raster.GetRasterBand(1)
        cells, overview = band.ReadAsArray(), band.GetOverview(0).ReadAsArray()
        valid = cells[cells != band.GetNoDataValue()].astype(float)
        measured = [valid.min(), valid.max(), valid.mean(), valid.std()]
        assert band.GetStatistics(False, False) == pytest.approx(measured, rel=1e-6)
        if file.stem in ("biome", "flowdir", "geology", "koppen"):
            assert numpy.array_equal(overview, cells[::2, ::2])
        else:
            means = cells.astype(float).reshape(100, 2, 300, 2).mean(axis=(1, 3))
            assert numpy.allclose(overview, means, atol=0.5)
