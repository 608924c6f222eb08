"""The cases of `terrane fixtures`: small files with the right answers."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Union

from .cache import cached
from .program import Description, Error, Program


@dataclass(frozen=True)
class Case:
    name: str
    purpose: str  # The mistake that it catches.
    tags: list[str] = field(repr=False)
    files: list[Path] = field(repr=False)
    given: Description = field(repr=False)
    expected: Description = field(repr=False)  # Each answer's `value` and `tolerance`.

    def check(self, answer: str, found: Any) -> None:
        """Raises AssertionError unless `found` is that answer, within its tolerance."""
        __tracebackhide__ = True
        if answer not in self.expected:
            raise Error(f"{self.name} has no answer '{answer}'; it has {', '.join(self.expected)}")
        right, tolerance = self.expected[answer]["value"], self.expected[answer]["tolerance"]
        if not agrees(found, right, tolerance):
            raise AssertionError(f"{self.name}: {answer} is {found!r}, not {right!r} (tolerance "
                                 f"{tolerance}). This case catches: {self.purpose}")


def agrees(found: Any, right: Any, tolerance: float) -> bool:
    if hasattr(found, "tolist"):
        found = found.tolist()
    if isinstance(right, dict):
        by_key = {str(key): one for key, one in found.items()} if hasattr(found, "items") else None
        return by_key is not None and by_key.keys() == right.keys() and all(
            agrees(by_key[key], one, tolerance) for key, one in right.items())
    if isinstance(right, list):
        return isinstance(found, (list, tuple)) and len(found) == len(right) and all(
            agrees(ours, theirs, tolerance) for ours, theirs in zip(found, right))
    if isinstance(right, (int, float)) and isinstance(found, (int, float)):
        return bool(abs(found - right) <= tolerance)
    return bool(found == right)


def cases(*names_or_tags: str, seed: Union[int, str] = 1) -> list[Case]:
    """Those that have any of the names or tags; without any, all of them."""
    program = Program.find()
    command = ["fixtures", f"--seed={seed}"]
    if names_or_tags:
        command.append("--only=" + ",".join(sorted(names_or_tags)))
    suite = cached(program, "fixtures", command,
                   lambda folder: program.run([*command, "--output", str(folder)]))
    return [Case(one["name"], one["purpose"], one["tags"], [suite / file for file in one["files"]],
                 one.get("given") or {}, one["expected"])
            for one in json.loads((suite / "catalog.json").read_text(encoding="utf-8"))["cases"]]
