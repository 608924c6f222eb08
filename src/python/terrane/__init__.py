"""Synthetic worlds as real GIS data, made by the `terrane` program.

    world = terrane.island(seed=7, size=256)
    heights, towns = world.raster("dem"), world.layer("towns")
"""

from .fixtures import Case, cases
from .generators import endless, generate, import_, island, landscape, planet, rebuild, zoom
from .program import Error, ProgramNotFound, UsageError
from .world import World

__all__ = ["Case", "Error", "ProgramNotFound", "UsageError", "World", "cases", "endless",
           "generate", "import_", "island", "landscape", "planet", "rebuild", "zoom"]
