"""One function for each of the program's generators.

Parameters are its flags, with `_` for `-`: `width_km=50`, `center=(7, 65)`,
`co={"PREDICTOR": "NO"}`. None leaves one to its default. Without a `seed`, a random one is used.
"""

import json
import os
import secrets
from pathlib import Path
from typing import Any, Union

from .cache import cached
from .program import Description, Program
from .world import World

FileName = Union[str, "os.PathLike[str]"]


def plain(value: Any) -> Any:
    """For JSON: a path, a NumPy number or array, or the CRS of pyproj or rasterio."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "to_wkt"):
        return value.to_wkt()
    raise TypeError(f"a parameter cannot be a {type(value).__name__}")


def state_of(path: Path) -> list[object]:
    """Changes when an input does: a folder, or a file with its side files, as a shapefile has."""
    files = path.rglob("*") if path.is_dir() else (
        file for file in path.parent.iterdir() if file.name.startswith(path.stem + "."))
    return [(str(file), file.stat().st_size, file.stat().st_mtime_ns)
            for file in sorted({path, *files}) if file.is_file()]


def file_parameters(program: Program, generator: str) -> set[str]:
    return {"crs"} | {row["name"] for one in program.describe()["generators"]
                      for row in one["parameters"]
                      if one["name"] == generator and row["type"] == "file"}


def generate(generator: str, /, **parameters: Any) -> World:
    """The world of a recipe, from the cache if it has been made before."""
    program = Program.find()
    given: Description = json.loads(json.dumps(
        {name.rstrip("_").replace("_", "-"): value for name, value in parameters.items()
         if value is not None}, default=plain))
    if "parent" not in given:
        given.setdefault("seed", secrets.randbelow(10**9))
    inputs = {}
    for name in file_parameters(program, generator) & given.keys():
        if isinstance(given[name], str) and os.path.exists(given[name]):
            given[name] = os.path.abspath(given[name])
            inputs[name] = state_of(Path(given[name]))
    recipe = {"generator": generator, "parameters": given}
    return World(cached(program, "world", [recipe, inputs],
                        lambda folder: program.run_recipe(recipe, ["--output", str(folder)])))


def island(**parameters: Any) -> World:
    return generate("island", **parameters)


def landscape(**parameters: Any) -> World:
    """A coast, bay, range or inland country."""
    return generate("landscape", **parameters)


def planet(**parameters: Any) -> World:
    return generate("planet", **parameters)


def endless(**parameters: Any) -> World:
    """A window of the endless world."""
    return generate("endless", **parameters)


def import_(input: FileName, **parameters: Any) -> World:
    """A world from your own heights or coastline. Write `--as` as `as_`."""
    return generate("import", input=input, **parameters)


def zoom(parent: Union[World, FileName], **parameters: Any) -> World:
    """A part of a world in more detail. Its seed is the parent's unless one is given."""
    return generate("zoom", parent=folder_of(parent), **parameters)


def rebuild(parent: Union[World, FileName], **parameters: Any) -> World:
    """An edited world, with all that follows from the edits derived again."""
    return generate("rebuild", parent=folder_of(parent), **parameters)


def folder_of(world: Union[World, FileName]) -> FileName:
    return world.path if isinstance(world, World) else world
