"""What a zoom costs beside a world made from nothing."""

from typing import Iterator

from harness import Bench, Ratio


def measure(bench: Bench) -> Iterator[Ratio]:
    def seconds(*words: object) -> float:
        return bench.seconds(bench.program, *words, "-o", "zoom", "--overwrite")

    parents = {"the default island": bench.world(),
               "a parent of size 8192": bench.world("island", "--seed", 7, "--size", 8192)}
    for streets in ("off", "on"):
        island = seconds("island", "--seed", 7, "--streets", streets)
        for name, parent in parents.items():
            yield Ratio(f"zoom of {name} / default island, --streets {streets}",
                        seconds("zoom", parent, "--streets", streets), island, at_most=1.5)
        if streets == "off":
            yield Ratio("zoom of the default planet / default island, --streets off",
                        seconds("zoom", bench.world("planet", "--seed", 7)), island, at_most=1.5)
            yield Ratio("rebuild of the default island / default island",
                        seconds("rebuild", bench.world()), island)
