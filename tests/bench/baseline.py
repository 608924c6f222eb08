"""The baseline: GRASS and GDAL deriving flow, rivers, basins, contours and shading from a DEM.

Run as a script inside a GRASS session, it times the chain's steps in the working folder.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from osgeo import gdal

from harness import Bench

LAND = "land.tif"
NODATA = -32768
STEPS = [
    f"r.in.gdal input={LAND} output=height",
    "g.region raster=height",
    "r.watershed -sa elevation=height threshold=2000"
    " drainage=direction accumulation=upstream stream=channels basin=catchments",
    "r.thin input=channels output=centrelines",
    "r.to.vect input=centrelines output=rivers type=line",
    "r.to.vect input=catchments output=watersheds type=area",
    "v.out.ogr input=rivers output=rivers.gpkg",
    "v.out.ogr input=watersheds output=watersheds.gpkg",
    "r.out.gdal -cf input=upstream output=upstream.tif type=Float32 createopt=COMPRESS=DEFLATE",
    "r.out.gdal -cf input=direction output=direction.tif createopt=COMPRESS=DEFLATE",
    f"gdal_contour -a elevation -i 100 {LAND} contours.gpkg",
    f"gdaldem hillshade -of COG {LAND} shading.tif",
]


@dataclass
class Baseline:
    watershed_seconds: float
    chain_seconds: float


def write_land(dem: Path, target: Path) -> None:
    """The DEM without its sea floor, which GRASS would otherwise drain as well."""
    source = gdal.Open(str(dem))
    heights = source.ReadAsArray()
    heights[heights <= 0] = NODATA
    land = gdal.GetDriverByName("GTiff").CreateCopy(str(target), source)
    land.GetRasterBand(1).SetNoDataValue(NODATA)
    land.GetRasterBand(1).WriteArray(heights)


@cache
def baseline_of(bench: Bench, world: Path) -> Baseline:
    """Neither the masking of the sea nor the start of GRASS is counted."""
    trials = []
    for _ in range(bench.repeats):
        folder = Path(tempfile.mkdtemp(dir=bench.scratch))
        write_land(world / "dem.tif", folder / LAND)
        bench.run(
            "grass", "--tmp-location", folder / LAND, "--exec", sys.executable, __file__, folder
        )
        trials.append(json.loads((folder / "seconds.json").read_text()))
    return Baseline(
        min(seconds for trial in trials for tool, seconds in trial if tool == "r.watershed"),
        min(sum(seconds for _, seconds in trial) for trial in trials),
    )


def time_steps() -> None:
    timings = []
    for step in map(str.split, STEPS):
        start = time.perf_counter()
        subprocess.run(step, check=True, env={**os.environ, "GRASS_VERBOSE": "0"})
        timings.append((step[0], time.perf_counter() - start))
    Path("seconds.json").write_text(json.dumps(timings))


if __name__ == "__main__":
    os.chdir(sys.argv[1])
    time_steps()
