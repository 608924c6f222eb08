"""How fast a world is made, and how that grows with cells, towns and threads."""

import json
from typing import Iterator

from baseline import baseline_of
from harness import Bench, Ratio

HYDROLOGY_STAGES = ("drainage", "water")


def island(bench: Bench, *flags: object) -> tuple[object, ...]:
    return (bench.program, "island", "--seed", 7, "-o", "timed", "--overwrite", *flags)


def hydrology_seconds(bench: Bench) -> float:
    lines = bench.run(*island(bench, "-v", "--progress", "json")).stderr.splitlines()
    stages = {row.get("finished"): row.get("seconds") for row in map(json.loads, lines)}
    return sum(stages[stage] for stage in HYDROLOGY_STAGES)


def measure(bench: Bench) -> Iterator[Ratio]:
    def seconds(*flags: object) -> float:
        return bench.seconds(*island(bench, *flags))

    baseline = baseline_of(bench, bench.world())
    default = seconds()
    yield Ratio("default island, all files / GRASS and GDAL chain on its DEM",
                default, baseline.chain_seconds, at_most=0.45)
    yield Ratio("r.watershed / fill, route and accumulate",
                baseline.watershed_seconds, bench.best(lambda: hydrology_seconds(bench)),
                at_least=5)
    yield Ratio("one thread / two threads",
                seconds("--threads", 1), seconds("--threads", 2), at_least=1.6)
    yield Ratio("10 times the cells (--size 6476 / 2048)",
                seconds("--size", 6476), default, at_most=12)
    yield Ratio("10 times the towns (--towns 10000 / 1000)",
                seconds("--towns", 10000), seconds("--towns", 1000), at_most=12)
    thumbnail = bench.world("island", "--seed", 7, "--size", 128)
    yield Ratio("--size 128 / one gdalinfo call",
                seconds("--size", 128), bench.seconds("gdalinfo", thumbnail / "dem.tif"),
                at_most=5)
