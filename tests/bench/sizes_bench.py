"""How closely smaller grids give the world of the default size."""

from pathlib import Path
from typing import Iterator

from osgeo import gdal

from harness import Bench, Ratio

SEA = 255
SEEDS = range(1, 6)


def shared_and_joint_cells(small: Path, large: Path) -> tuple[int, int]:
    coarse = gdal.Open(str(small / "flowdir.tif")).ReadAsArray() != SEA
    fine = gdal.Open(str(large / "flowdir.tif")).ReadAsArray() != SEA
    step = len(fine) // len(coarse)
    fine = fine[step // 2 :: step, step // 2 :: step]
    return (coarse & fine).sum(), (coarse | fine).sum()


def overlap(bench: Bench, generator: str, size: int, at_least: float) -> Ratio:
    counts = (shared_and_joint_cells(bench.world(generator, "--seed", seed, "--size", size),
                                     bench.world(generator, "--seed", seed)) for seed in SEEDS)
    shared, joint = min(counts, key=lambda pair: pair[0] / pair[1])
    return Ratio(f"{generator}, land at both / at either of --size {size} and 2048",
                 shared, joint, at_least=at_least, unit="cells")


def measure(bench: Bench) -> Iterator[Ratio]:
    for generator in ("island", "landscape", "planet"):
        yield overlap(bench, generator, 512, 0.98)
        yield overlap(bench, generator, 128, 0.93)
