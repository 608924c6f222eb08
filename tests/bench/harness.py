"""What the benchmarks share. A file NAME_bench.py defines `measure(bench)`, which yields Ratios."""

import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional


@dataclass
class Ratio:
    """One row of the report: `ours / baseline`, and the bound that it should keep."""

    name: str
    ours: float
    baseline: float
    at_most: Optional[float] = None
    at_least: Optional[float] = None
    unit: str = "s"

    @property
    def value(self) -> float:
        return self.ours / self.baseline


@dataclass
class Cost:
    seconds: float
    peak_bytes: int
    stderr: str


class Bench:
    def __init__(self, build: Path, scratch: Path, repeats: int) -> None:
        self.build = build
        self.program = build / "terrane"
        self.scratch = scratch
        self.repeats = repeats
        self._worlds: dict[tuple[str, ...], Path] = {}

    def run(self, *command: object) -> Cost:
        """Runs a command once, in the scratch folder. Raises if it fails."""
        start = time.perf_counter()
        with subprocess.Popen(
            [str(word) for word in command],
            cwd=self.scratch, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True,
        ) as process:
            assert process.stderr is not None
            stderr = process.stderr.read()
            usage: resource.struct_rusage
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise RuntimeError(f"{command} failed:\n{stderr}")
        return Cost(time.perf_counter() - start, usage.ru_maxrss * 1024, stderr)

    def best(self, trial: Callable[[], float]) -> float:
        """The least of several trials, as other work on the machine only ever adds time."""
        return min(trial() for _ in range(self.repeats))

    def seconds(self, *command: object) -> float:
        """The best wall time of a command that can be run again and again."""
        return self.best(lambda: self.run(*command).seconds)

    def world(self, *arguments: object) -> Path:
        """The folder that `terrane ARGUMENTS` makes, made once; by default, the default island."""
        key = tuple(map(str, arguments or ("island", "--seed", 7)))
        if key not in self._worlds:
            self._worlds[key] = self.scratch / f"world-{len(self._worlds)}"
            self.run(self.program, *key, "-o", self._worlds[key])
        return self._worlds[key]
