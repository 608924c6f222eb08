"""Hashes of small worlds and tiles, by model version, so that no generator drifts unnoticed.

A version's hashes never change once it is released. To print those of a build:

    /usr/bin/python3 tests/stored/test_pinned.py build/terrane

They are those of GEOS 3.11. Streets and the places of labels depend on its release, so another's
file holds the hashes that differ.
"""

import gzip
import hashlib
import io
import json
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from PIL import Image

HERE = Path(__file__).resolve().parent
WORLDS = {
    "island": ["island", "--seed", 11, "--size", 300],
    "landscape": ["landscape", "--seed", 12, "--size", 160, "--form", "bay"],
    "planet": ["planet", "--seed", 13, "--size", 200],
    "import": ["import", HERE / "format-1/world/dem.tif", "--seed", 14, "--size", 160],
    "endless": ["endless", "--seed", 7, "--size", 160, "--center=-14.6,39.1", "--width-km", 100],
    "zoom": ["zoom", HERE / "format-1/world", "--size", 160,
             "--bbox=448000,4721000,456000,4729000"],
    "rebuild": ["rebuild", HERE / "format-1/world"],
}
TILES = {
    "stored tiles": [HERE / "format-1/world"],
    "stored terrain": [HERE / "format-1/world", "--content", "terrain"],
    "endless globe": ["--endless", "--seed", 7, "--zoom", "0-1"],
    "endless close": ["--endless", "--seed", 7, "--bbox=-14.61,39.1,-14.6,39.11", "--zoom", "2-14"],
}


def digest(pieces):
    return hashlib.sha256(b"".join(pieces)).hexdigest()[:12]


def feature_bytes(feature):
    geometry = feature.GetGeometryRef()
    values = repr([feature.GetFID(), *feature.items().items()]).encode()
    return values + (bytes(geometry.ExportToIsoWkb()) if geometry else b"")


def world_hashes(folder):
    """Of cells and features, which unlike the files' bytes do not depend on GDAL's release."""
    hashes = {file.name: digest([gdal.Open(str(file)).ReadRaster()])
              for file in sorted(folder.glob("*.tif"))}
    package = ogr.Open(str(folder / "world.gpkg"))
    for layer in package:
        if layer.GetName() != "layer_styles":
            hashes[layer.GetName()] = digest(map(feature_bytes, layer))
    return hashes


def tile_hashes(file):
    """Of each zoom's tiles, unpacked."""
    zooms = {}
    for zoom, data in sqlite3.connect(file).execute(
            "SELECT zoom_level, tile_data FROM tiles ORDER BY zoom_level, tile_column, tile_row"):
        is_png = data.startswith(b"\x89PNG")
        plain = Image.open(io.BytesIO(data)).tobytes() if is_png else gzip.decompress(data)
        zooms.setdefault(f"zoom {zoom}", []).append(plain)
    return {zoom: digest(tiles) for zoom, tiles in zooms.items()}


def hashes_of(program, case, scratch):
    is_world = case in WORLDS
    output = scratch / (case if is_world else case + ".mbtiles")
    words = WORLDS[case] if is_world else ["tiles", *TILES[case]]
    subprocess.run([program, *map(str, words), "-q", "-o", output], check=True)
    return world_hashes(output) if is_world else tile_hashes(output)


@pytest.mark.parametrize("case", [*WORLDS, *TILES])
def test_it_is_what_this_model_version_has_always_given(program, island, tmp_path, case):
    version = json.loads((island / "world.json").read_text())["model_version"]
    pinned = json.loads((HERE / f"model-{version}.json").read_text())
    geos = f"{ogr.GetGEOSVersionMajor()}.{ogr.GetGEOSVersionMinor()}"
    for file in HERE.glob(f"model-{version}-geos-{geos}.json"):
        pinned[case].update(json.loads(file.read_text()).get(case, {}))
    assert hashes_of(program, case, tmp_path) == pinned[case], "raise model_version"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        cases = {case: hashes_of(sys.argv[1], case, Path(folder)) for case in [*WORLDS, *TILES]}
    print("{\n" + ",\n".join(f" {json.dumps(case)}: {json.dumps(hashes, indent=2)}"
                             for case, hashes in cases.items()) + "\n}")
