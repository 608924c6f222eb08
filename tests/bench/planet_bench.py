"""How long a planet takes beside an island."""

from typing import Iterator

from harness import Bench, Ratio


def measure(bench: Bench) -> Iterator[Ratio]:
    def seconds(generator: str) -> float:
        return bench.seconds(bench.program, generator, "--seed", 7, "-o", "timed", "--overwrite")

    yield Ratio("default planet / default island, all files",
                seconds("planet"), seconds("island"), at_most=1.5)
