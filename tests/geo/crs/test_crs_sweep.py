import pytest
from crs_sweep import outcome_of, random_codes
from osgeo import gdal

# GeoTIFF's keys or WKT1 change each of these.
AWKWARD = ["EPSG:9895", "ESRI:102426", "IGNF:NTFLAMB4", "IGNF:MILLER", "IGNF:PGP50STEREPS",
           "IAU_2015:30130", "IAU_2015:49911", "+proj=stere +lat_0=90 +k=1"]


# GDAL 3.6 lacks the short name of the first. On the asteroid, the scale changes across a field.
@pytest.mark.parametrize("crs", [*AWKWARD, "OGC:CRS84h", "IAU_2015:200025335"])
def test_the_files_carry_an_awkward_crs(program, tmp_path, crs):
    assert outcome_of(program, crs, tmp_path) == ("lawful", "")


@pytest.mark.parametrize("number", range(6))
def test_a_random_crs_gives_a_lawful_world_or_is_refused(program, tmp_path, number):
    [code] = random_codes(1, seed=number)
    outcome, words = outcome_of(program, code, tmp_path)
    assert outcome != "failed", f"{code}: {words}"


def test_rasters_and_layers_have_one_crs_where_longitude_runs_west(program, tmp_path):
    assert outcome_of(program, "IAU_2015:49911", tmp_path) == ("lawful", "")
    dem, package = (gdal.OpenEx(str(tmp_path / "world" / one)) for one in ("dem.tif", "world.gpkg"))
    assert package.GetLayer("towns").GetSpatialRef().IsSame(
        dem.GetSpatialRef(), ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
