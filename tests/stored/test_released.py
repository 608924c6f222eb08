"""Whatever a release offered to other programs is still there, with the same types and defaults.

Each `released-*.json` lists that, and is never changed. To print the list of a build:

    PYTHONPATH=tests /usr/bin/python3 tests/stored/test_released.py build/terrane
"""

import json
import subprocess
import sys
import tempfile
import urllib.request
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from serving import serving

HERE = Path(__file__).resolve().parent
WORLDS = {
    "island": [],
    "landscape": [],
    "planet": [],
    "import": [HERE / "format-1/world/dem.tif"],
    "endless": ["--center=-14.6,39.1"],
}
ROUTES = ["", "style.json", "tiles.json", "terrain.json", "image.json", "tiles/0/0/0.pbf",
          "terrain/0/0/0.png", "image/0/0/0.png", "search?q=a&limit=1"]


def output_of(program, *words):
    return subprocess.check_output([program, *map(str, words)], text=True)


def flags(program, _scratch):
    kept = ("type", "default", "choices", "minimum", "maximum")
    return {command["name"]: {flag["name"]: {key: flag[key] for key in kept if key in flag}
                              for flag in command["parameters"]}
            for command in json.loads(output_of(program, "describe"))["commands"]}


def contents(world):
    found = {"files": sorted(file.name for file in world.iterdir()),
             "world.json": sorted(json.loads((world / "world.json").read_text()))}
    for file in sorted(world.glob("*.tif")):
        raster = gdal.Open(str(file))
        band = raster.GetRasterBand(1)
        found[file.name] = {"bands": raster.RasterCount,
                            "type": gdal.GetDataTypeName(band.DataType),
                            "scale": band.GetScale() or 1, "unit": band.GetUnitType(),
                            "nodata": str(band.GetNoDataValue())}
    package = ogr.Open(str(world / "world.gpkg"))
    for layer in package:
        found[layer.GetName()] = {"geom": ogr.GeometryTypeToName(layer.GetGeomType()),
                                  **{field.name: field.GetTypeName() for field in layer.schema}}
    return found


def worlds(program, scratch):
    for name, words in WORLDS.items():
        output_of(program, name, *words, "--seed", 7, "--size", 32, "-q", "-o", scratch / name)
    return {name: contents(scratch / name) for name in WORLDS}


def replies(server):
    found = {}
    for route in ROUTES:
        reply = urllib.request.urlopen(server.url + route)
        found["/" + route] = reply.headers.get_content_type()
        if route == "tiles.json":
            layers = json.load(reply)["vector_layers"]
            found["layers"] = {layer["id"]: layer["fields"] for layer in layers}
    return found


def routes(program, _scratch):
    with (serving(program, HERE / "format-1/world") as stored,
          serving(program, "--endless", "--seed", 7) as endless):
        return {"stored": replies(stored), "endless": replies(endless)}


def fixtures(program, scratch):
    output_of(program, "fixtures", "--seed", 1, "-q", "-o", scratch / "fixtures")
    catalogue = json.loads((scratch / "fixtures/catalog.json").read_text())
    return {case["name"]: {key: sorted(case[key]) for key in ("tags", "files", "given", "expected")}
            for case in catalogue["cases"]}


PARTS = [flags, worlds, routes, fixtures]


def losses(old, new, path=()):
    """The paths of what `new` lacks or has changed. It may add, and widen a range."""
    if isinstance(old, dict):
        return [loss for key in old
                for loss in (losses(old[key], new[key], (*path, key)) if key in new
                             else [(*path, key)])]
    if isinstance(old, list):
        return [(*path, item) for item in old if item not in new]
    is_kept = {"minimum": new <= old, "maximum": new >= old}.get(path[-1], new == old)
    return [] if is_kept else [path]


def test_a_loss_is_told_from_an_addition():
    old = {"size": {"minimum": 32, "maximum": 99, "default": "2", "choices": ["a", "b"]}}
    wider = {"size": {"minimum": 8, "maximum": 100, "default": "2", "choices": ["c", "b", "a"]}}
    assert not losses(old, {**wider, "new": {}})
    assert losses(old, {"size": {"minimum": 33, "default": "3", "choices": ["a"]}}) == [
        ("size", "minimum"), ("size", "maximum"), ("size", "default"), ("size", "choices", "b")]


@pytest.mark.parametrize("part", PARTS)
def test_nothing_released_is_lost(program, tmp_path, part):
    releases = [json.loads(file.read_text()) for file in HERE.glob("released-*.json")]
    now = part(program, tmp_path)
    assert releases and not [loss for one in releases for loss in losses(one[part.__name__], now)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        parts = {part.__name__: part(sys.argv[1], Path(folder)) for part in PARTS}

    def lines(value, depth):
        if depth == 0 or not isinstance(value, dict):
            return json.dumps(value)
        return "{\n" + ",\n".join(f"{json.dumps(key)}: {lines(inner, depth - 1)}"
                                  for key, inner in value.items()) + "\n}"

    print(lines(parts, 3))
