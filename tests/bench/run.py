#!/usr/bin/python3
"""Measures Terrane against other tools, side by side, and prints each ratio with its target."""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

from harness import Bench, Ratio

HERE = Path(__file__).resolve().parent
NAMES = sorted(file.stem.removesuffix("_bench") for file in HERE.glob("*_bench.py"))


def is_met(ratio: Ratio) -> bool:
    too_high = ratio.at_most is not None and ratio.value > ratio.at_most
    too_low = ratio.at_least is not None and ratio.value < ratio.at_least
    return not (too_high or too_low)


def short(figure: float) -> str:
    return f"{figure:.3g}" if figure < 100 else f"{figure:,.0f}"


def table_row(ratio: Ratio) -> str:
    bounds = [(ratio.at_most, "or less"), (ratio.at_least, "or more")]
    target = ", ".join(f"{bound:g} {words}" for bound, words in bounds if bound is not None)
    figures = f"{short(ratio.ours)} / {short(ratio.baseline)} {ratio.unit}"
    verdict = "" if is_met(ratio) else ": MISSED"
    return f"| {ratio.name:<66} | {figures:<28} | {ratio.value:7.3g} | {target}{verdict} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="any of: " + ", ".join(NAMES))
    parser.add_argument("--build", type=Path, default=HERE.parent.parent / "build")
    parser.add_argument("--repeats", type=int, default=3, help="trials of which the best counts")
    options = parser.parse_args()
    if unknown := set(options.names) - set(NAMES):
        parser.error(f"no benchmark {min(unknown)}; choose from {', '.join(NAMES)}")

    print(f"| {'measure':<66} | {'figures':<28} |   ratio | target |\n|---|---|---|---|")
    all_met = True
    with tempfile.TemporaryDirectory(prefix="terrane-bench-") as scratch:
        bench = Bench(options.build.resolve(), Path(scratch), options.repeats)
        for name in options.names or NAMES:
            for ratio in importlib.import_module(f"{name}_bench").measure(bench):
                print(table_row(ratio), flush=True)
                all_met &= is_met(ratio)
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
