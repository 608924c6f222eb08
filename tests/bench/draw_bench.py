"""How fast a map is drawn."""

from typing import Iterator

from harness import Bench, Ratio


def measure(bench: Bench) -> Iterator[Ratio]:
    world = bench.world()

    def seconds(*flags: object) -> float:
        return bench.seconds(bench.program, "draw", world, "-o", "map.png", "--overwrite", *flags)

    default = seconds()
    yield Ratio("labelled atlas map / gdaldem hillshade of its DEM as PNG", default,
                bench.seconds("gdaldem", "hillshade", "-of", "PNG", world / "dem.tif", "shade.png"))
    yield Ratio("10 times the pixels (--width 5060 / 1600)", seconds("--width", 5060), default,
                at_most=10)
