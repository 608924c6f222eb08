"""What streets and buildings cost, in time and memory."""

import sqlite3
from pathlib import Path
from typing import Iterator

from harness import Bench, Cost, Ratio

LAYERS = ("streets", "parcels", "buildings", "landuse", "pois")
MOST_BYTES_A_BUILDING = 1500


def buildings_in(world: Path) -> int:
    with sqlite3.connect(world / "world.gpkg") as database:
        return int(database.execute("SELECT count(*) FROM buildings").fetchone()[0])


def measure(bench: Bench) -> Iterator[Ratio]:
    world = bench.scratch / "towns"

    def cost(streets: str, *flags: object) -> Cost:
        command = (bench.program, "island", "--seed", 7, "-o", world, "--overwrite")
        costs = [bench.run(*command, "--streets", streets, *flags) for _ in range(bench.repeats)]
        return min(costs, key=lambda one: one.seconds)

    def copy_seconds() -> float:
        (bench.scratch / "copy.gpkg").unlink(missing_ok=True)
        return bench.run("ogr2ogr", "copy.gpkg", world / "world.gpkg", *LAYERS).seconds

    without = cost("off").seconds
    yield Ratio("--streets on, added to the default island / ogr2ogr of its layers",
                cost("on").seconds - without, bench.best(copy_seconds), at_most=1)

    # On a small grid, the rasters hide little of the towns' memory.
    def added(people: int) -> tuple[float, int]:
        flags = ("--size", 1024, "--population", people)
        off, on = cost("off", *flags), cost("on", *flags)
        return on.seconds - off.seconds, on.peak_bytes - off.peak_bytes

    few_seconds, _ = added(300_000)
    many_seconds, many_bytes = added(3_000_000)
    yield Ratio("streets for 10 times the people (--population 3000000 / 300000)",
                many_seconds, few_seconds, at_most=12)
    yield Ratio("memory added for each building / 1.5 KB",
                many_bytes / buildings_in(world), MOST_BYTES_A_BUILDING, at_most=1, unit="B")
