"""Says where two worlds differ, and fails unless their cells and features are the same.

    /usr/bin/python3 tests/systems/compare_worlds.py WORLD OTHER
"""

import sys
from pathlib import Path

from osgeo import gdal, ogr


def contents(world):
    """Each raster's cells and each layer's features, apart from how the files pack them."""
    found = {file.name: gdal.Open(str(file)).ReadRaster() for file in world.glob("*.tif")}
    package = ogr.Open(str(world / "world.gpkg"))
    for layer in package:
        if layer.GetName() != "layer_styles":
            found[layer.GetName()] = [
                (row.GetFID(), row.items(), row.geometry() and row.geometry().ExportToWkb())
                for row in layer
            ]
    return found


if __name__ == "__main__":
    gdal.UseExceptions()
    ogr.UseExceptions()
    one, other = (contents(Path(world)) for world in sys.argv[1:])
    names = sorted(one.keys() | other.keys())
    differing = [name for name in names if one.get(name) != other.get(name)]
    if differing:
        sys.exit(f"These differ: {', '.join(differing)}")
    print(f"All {len(names)} rasters and layers are the same.")
