"""Vector export against ogr2ogr and tilemaker, and the server under 64 clients on loopback."""

import contextlib
import json
import re
import sqlite3
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from typing import Iterator

from harness import Bench, Ratio

sys.path.append(str(Path(__file__).parent.parent))
from serving import serving  # noqa: E402

CLIENTS = 64
LOAD_SECONDS = 30
TILEMAKER = Path("/usr/share/doc/tilemaker/examples")

# Has wrk ask for random lines of a file.
WRK_SCRIPT = """
local paths = {}
for line in io.lines("paths.txt") do paths[#paths + 1] = line end
request = function()
  return wrk.format("GET", paths[math.random(#paths)], {["Accept-Encoding"] = "gzip"})
end
"""


def tiles_in(file: Path) -> list[tuple[int, int, int]]:
    with contextlib.closing(sqlite3.connect(file)) as database:
        rows = database.execute("SELECT zoom_level, tile_column, tile_row FROM tiles")
        return [(z, x, 2**z - 1 - row) for z, x, row in rows]


def ogr2ogr_seconds(bench: Bench, world: Path, max_zoom: int) -> float:
    output = bench.scratch / "ogr2ogr.mbtiles"
    output.unlink(missing_ok=True)
    with contextlib.closing(sqlite3.connect(world / "world.gpkg")) as package:
        layers = [name for name, in package.execute("SELECT table_name FROM gpkg_geometry_columns")]
    return bench.run("ogr2ogr", "-f", "MBTILES", output, world / "world.gpkg", *layers,
                     "-dsco", "MINZOOM=0", "-dsco", f"MAXZOOM={max_zoom}").seconds


def tilemaker_seconds(bench: Bench, world: Path) -> float:
    """With its OpenMapTiles profile, to zoom 14, less the layers that come from shapefiles."""
    bench.run(bench.program, "export", world, "-o", "world.osm.pbf", "--overwrite")
    config = json.loads((TILEMAKER / "config-openmaptiles.json").read_text())
    config["layers"] = {name: layer for name, layer in config["layers"].items()
                        if "source" not in layer}
    (bench.scratch / "tilemaker.json").write_text(json.dumps(config))
    return bench.run("tilemaker", "--input", "world.osm.pbf", "--output", "tilemaker.mbtiles",
                     "--config", "tilemaker.json",
                     "--process", TILEMAKER / "process-openmaptiles.lua").seconds


def streets_against_tilemaker(bench: Bench) -> Ratio:
    world = bench.world("island", "--seed", 7, "--streets", "on")
    ours = bench.seconds(bench.program, "tiles", world, "--zoom", "0-14", "-o", "streets.mbtiles",
                         "--overwrite")
    return Ratio("tilemaker on the OSM export / terrane tiles, streets, to zoom 14",
                 tilemaker_seconds(bench, world), ours, at_least=3)


def memory_under_load(bench: Bench, world: Path, paths: list[str]) -> list[int]:
    """The server's resident bytes, second by second. Raises if any request fails."""
    (bench.scratch / "paths.txt").write_text("\n".join(paths))
    (bench.scratch / "paths.lua").write_text(WRK_SCRIPT)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with serving(bench.program, world) as server:
        # Fills the cache, whose growth up to its fixed size is no leak.
        for path in paths:
            direct.open(server.url + path[1:]).read()
        with subprocess.Popen(
            ["wrk", "-t1", f"-c{CLIENTS}", f"-d{LOAD_SECONDS}s", "--timeout=10s", "-spaths.lua",
             server.url], cwd=bench.scratch, stdout=subprocess.PIPE, text=True,
        ) as clients:
            samples = []
            for _ in range(LOAD_SECONDS):
                time.sleep(1)
                samples.append(server.resident_bytes())
            report = clients.communicate()[0]
    print(report, file=sys.stderr)
    if clients.returncode != 0 or re.search("Socket errors|Non-2xx", report):
        raise RuntimeError("requests failed under load")
    return samples


def measure(bench: Bench) -> Iterator[Ratio]:
    world = bench.world()
    ours = bench.seconds(bench.program, "tiles", world, "-o", "ours.mbtiles", "--overwrite")
    tiles = tiles_in(bench.scratch / "ours.mbtiles")
    yield Ratio("ogr2ogr -f MBTILES / terrane tiles, same layers and zooms",
                ogr2ogr_seconds(bench, world, max(tiles)[0]), ours, at_least=15)
    yield streets_against_tilemaker(bench)

    routes = ("/tiles/{}/{}/{}.pbf", "/terrain/{}/{}/{}.png", "/image/{}/{}/{}.png")
    paths = [route.format(*tile) for route in routes for tile in tiles]
    memory = memory_under_load(bench, world, [*paths, "/style.json", "/search?q=an"])
    yield Ratio(f"server's memory under {CLIENTS} clients, after {LOAD_SECONDS} s / after 5 s",
                memory[-1] / 1e6, memory[4] / 1e6, at_most=1.1, unit="MB")
