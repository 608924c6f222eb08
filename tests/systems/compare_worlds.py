"""Counts the cells in which two worlds differ, and fails if that is by more than rounding.

    /usr/bin/python3 tests/systems/compare_worlds.py WORLD OTHER
"""

import sys
from pathlib import Path

import numpy
from osgeo import gdal, ogr


def feature_counts(world):
    package = ogr.Open(str(world / "world.gpkg"))
    return {layer.GetName(): layer.GetFeatureCount() for layer in package}


if __name__ == "__main__":
    gdal.UseExceptions()
    one, other = map(Path, sys.argv[1:])
    assert feature_counts(one) == feature_counts(other), "the layers differ in length"
    for file in sorted(one.glob("*.tif")):
        ours, theirs = (gdal.Open(str(world / file.name)).ReadAsArray() for world in (one, other))
        print(f"{file.name}: {(ours != theirs).sum()} of {ours.size} cells differ")
        numpy.testing.assert_allclose(ours, theirs, rtol=1e-6, err_msg=file.name)
