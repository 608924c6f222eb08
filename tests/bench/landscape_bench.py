"""How the landscape's mesh stage grows with its points."""

import json
from typing import Iterator

from harness import Bench, Ratio


def mesh_seconds(bench: Bench, points: int) -> float:
    cost = bench.run(bench.program, "landscape", "--seed", 7, "--size", 64, "--points", points,
                     "-o", "timed", "--overwrite", "-v", "--progress", "json")
    rows = map(json.loads, cost.stderr.splitlines())
    return float(next(row["seconds"] for row in rows if row.get("finished") == "mesh"))


def measure(bench: Bench) -> Iterator[Ratio]:
    yield Ratio("landscape mesh, 10 times the points (--points 163840 / 16384)",
                bench.best(lambda: mesh_seconds(bench, 163840)),
                bench.best(lambda: mesh_seconds(bench, 16384)), at_most=13)
