"""The endless world's tiles against ogr2ogr, by zoom, and the server's memory on loopback."""

import concurrent.futures
import contextlib
import http.client
import json
import math
import os
import random
import sqlite3
import sys
import time
import urllib.parse
import urllib.request
from pathlib import Path
from typing import Iterator

from harness import Bench, Ratio

sys.path.append(str(Path(__file__).parent.parent))
from serving import Server, serving  # noqa: E402

ENDLESS = ("--endless", "--seed", 7)
BOX = "-61,-47,-56,-42"
ZOOM = 10
SCATTERED_TILES = int(os.environ.get("TERRANE_SCATTERED_TILES", 100_000))
CLIENTS = 8
MEMORY_LIMIT_MB = 500


def against_ogr2ogr(bench: Bench) -> Ratio:
    ours = bench.seconds(bench.program, "tiles", *ENDLESS, f"--bbox={BOX}", "--zoom", ZOOM,
                         "-o", "endless.mbtiles", "--overwrite")
    bench.run("ogr2ogr", "-f", "GPKG", "endless.gpkg", "endless.mbtiles", "-nlt", "GEOMETRY")
    theirs = bench.run("ogr2ogr", "-f", "MBTILES", "encoded.mbtiles", "endless.gpkg",
                       "-dsco", f"MINZOOM={ZOOM}", "-dsco", f"MAXZOOM={ZOOM}").seconds
    with contextlib.closing(sqlite3.connect(bench.scratch / "endless.mbtiles")) as database:
        [(count, size)] = database.execute("SELECT count(*), avg(length(tile_data)) FROM tiles")
    print(f"{count} tiles of zoom {ZOOM}, {size / 1e3:.0f} kB each", file=sys.stderr)
    return Ratio("ogr2ogr encoding endless tiles' features / making the tiles, start-up included",
                 theirs, ours, at_least=12)


def fetch(server: Server, paths: list[str]) -> float:
    """The seconds that the paths take, one after another. Raises if any request fails."""
    address = urllib.parse.urlsplit(server.url).netloc
    start = time.perf_counter()
    with contextlib.closing(http.client.HTTPConnection(address)) as connection:
        for path in paths:
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            response.read()
            if response.status != 200:
                raise RuntimeError(f"{path} gave status {response.status}")
    return time.perf_counter() - start


def tile_path(lon: float, lat: float, zoom: int) -> str:
    x = (lon / 360 + 0.5) * 2**zoom
    y = (0.5 - math.atanh(math.sin(math.radians(lat))) / (2 * math.pi)) * 2**zoom
    return f"/tiles/{zoom}/{int(x)}/{int(y)}.pbf"


def cities(server: Server) -> list[list[float]]:
    answers = [json.load(urllib.request.urlopen(f"{server.url}search?q={letter}"))
               for letter in "abcdefghlmoprstw"]
    return [place["geometry"]["coordinates"] for answer in answers for place in answer["features"]]


def scattered_paths() -> list[str]:
    draw = random.Random(1)
    zooms = (draw.randint(8, 16) if draw.random() < 0.99 else draw.randint(0, 7)
             for _ in range(SCATTERED_TILES))
    routes = ("/tiles/{}/{}/{}.pbf", "/terrain/{}/{}/{}.png")
    return [draw.choice(routes).format(z, draw.randrange(2**z), draw.randrange(2**z))
            for z in zooms]


def cold_ms(bench: Bench, paths: list[str]) -> float:
    """The mean time of a tile, from a server that has no plan or mesh in memory yet."""
    with serving(bench.program, *ENDLESS) as server:
        return fetch(server, paths) * 1e3 / len(paths)


def measure(bench: Bench) -> Iterator[Ratio]:
    yield against_ogr2ogr(bench)
    with serving(bench.program, *ENDLESS) as server:
        places = cities(server)
    at_city = {zoom: cold_ms(bench, [tile_path(lon, lat, zoom) for lon, lat in places])
               for zoom in (10, 14, 16)}
    paths = scattered_paths()
    anywhere = cold_ms(bench, [path for path in paths[:1000] if path.endswith(".pbf")])
    yield Ratio("cold endless tile at a city, zoom 16 / zoom 10", at_city[16], at_city[10],
                at_most=2, unit="ms")
    yield Ratio("cold endless tile anywhere, mostly zooms 8 to 16 / at a city, zoom 10",
                anywhere, at_city[10], unit="ms")
    yield Ratio("cold endless tile at a city, zoom 14 with buildings / anywhere",
                at_city[14], anywhere, at_most=5, unit="ms")

    with serving(bench.program, *ENDLESS) as server:
        with concurrent.futures.ThreadPoolExecutor(CLIENTS) as clients:
            list(clients.map(lambda first: fetch(server, paths[first::CLIENTS]), range(CLIENTS)))
        status = Path(f"/proc/{server.process.pid}/status").read_text()
        peak_mb = int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
        yield Ratio(f"endless server's peak over {SCATTERED_TILES:,} scattered tiles / limit",
                    peak_mb, MEMORY_LIMIT_MB, at_most=1, unit="MB")
