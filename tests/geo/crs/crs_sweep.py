#!/usr/bin/python3
"""Makes a tiny world in each of many CRSs of PROJ's database.

    tests/geo/crs/crs_sweep.py 500

tries one CRS of each projection method and authority, and 500 random ones. Each must give a lawful
world whose files put points where that CRS does, or be refused.
"""

import functools
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from pyproj.database import query_crs_info

gdal.UseExceptions()


@functools.cache
def listed():
    """Each CRS's code, with its authority, method and type."""
    return {f"{one.auth_name}:{one.code}": (one.auth_name, one.projection_method_name, one.type)
            for one in query_crs_info()}


def one_of_each_method():
    return sorted({kind: code for code, kind in reversed(listed().items())}.values())


def random_codes(count, seed):
    return random.Random(seed).sample(sorted(listed()), count)


def cells_off(stored, definition, transform):
    """How far a file's CRS moves the grid's corner from where the given CRS has it."""
    meant = osr.SpatialReference()
    meant.SetFromUserInput(definition.replace("OGC:", "urn:ogc:def:crs:OGC::"))
    meant.DemoteTo2D()
    if meant.IsSame(stored, ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"]):
        return 0
    degrees = meant.CloneGeogCS()
    for crs in (meant, stored, degrees):
        crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    left, side, _, top, _, _ = transform
    corner, beside = np.array(osr.CoordinateTransformation(meant, degrees).TransformPoints(
        [(left, top), (left + side, top)]))
    moved = osr.CoordinateTransformation(stored, degrees).TransformPoint(left, top)
    return np.linalg.norm(moved - corner) / np.linalg.norm(beside - corner)


def outcome_of(program, definition, scratch):
    """`lawful`, `refused` or `failed`, and the words that go with it."""
    slope = np.add.outer(np.arange(32), np.arange(32) ** 2 / 9) * 5 - 60
    heights, world = Path(scratch) / "slope.r32", Path(scratch) / "world"
    slope.astype("<f4").tofile(heights)
    made = subprocess.run(
        [program, "import", heights, "--crs", definition, "--width-km=20", "--seed=1", "--towns=2",
         "--threads=1", "-q", "--overwrite", "-o", world], capture_output=True, text=True)
    if made.returncode != 0:
        is_clear = made.returncode == 2 and "--crs" in made.stderr
        return "refused" if is_clear else "failed", made.stderr.strip().rpartition("\n")[2]
    checked = subprocess.run([program, "check", world, "--threads=1"], capture_output=True,
                             text=True)
    if checked.returncode != 0:
        faults = [line for line in checked.stdout.splitlines() if not line.startswith("ok")]
        return "failed", "\n".join(faults) + checked.stderr
    dem, package = gdal.Open(str(world / "dem.tif")), gdal.OpenEx(str(world / "world.gpkg"))
    for stored in (dem.GetSpatialRef(), package.GetLayer("land").GetSpatialRef()):
        if not cells_off(stored.Clone(), definition, dem.GetGeoTransform()) < 0.01:
            return "failed", "a file's CRS puts the world elsewhere"
    return "lawful", ""


def main():
    program = Path(__file__).resolve().parents[3] / "build" / "terrane"
    outcomes = Counter()
    for code in one_of_each_method() + random_codes(int(sys.argv[1]), seed=0):
        with tempfile.TemporaryDirectory() as scratch:
            outcome, words = outcome_of(program, code, scratch)
        outcomes[outcome] += 1
        if outcome != "lawful":
            print(outcome, code, words.strip(), flush=True)
    print(dict(outcomes))
    sys.exit(outcomes["failed"] > 0)


if __name__ == "__main__":
    main()
