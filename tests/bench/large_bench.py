"""The peak memory of very large worlds. This takes minutes and up to 16 GB."""

import shutil
from typing import Iterator

from harness import Bench, Ratio


def measure(bench: Bench) -> Iterator[Ratio]:
    for size, bound in ((8192, 50), (16385, None)):
        cost = bench.run(bench.program, "island", "--seed", 7, "--size", size, "-o", "large")
        shutil.rmtree(bench.scratch / "large")
        yield Ratio(f"peak bytes a cell at --size {size} (made in {cost.seconds:.0f} s)",
                    cost.peak_bytes / 1e6, size * size / 1e6, at_most=bound, unit="million")
