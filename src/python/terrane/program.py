"""Finds and runs the terrane program. Needs only the standard library, as it also runs in QGIS."""

import json
import os
import shutil
import subprocess
import tempfile
import warnings
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Optional, Sequence

PROGRAM_VARIABLE = "TERRANE_PROGRAM"
BAD_USAGE_STATUS = 2

# A JSON object: a recipe, or any part of what `terrane describe` prints.
Description = dict[str, Any]


class Error(Exception):
    """The program failed. The message is its own."""


class UsageError(Error, ValueError):
    """The program refused a parameter."""


class ProgramNotFound(Error):
    def __init__(self, name: str, cause: object) -> None:
        super().__init__(name, str(cause))

    def __str__(self) -> str:
        name, cause = self.args
        return (f"Cannot run '{name}' as Terrane ({cause}). Install Terrane from its Debian "
                "package, or build it with samples/setup.sh in its source; then put `terrane` on "
                f"the PATH or name it in {PROGRAM_VARIABLE}.")


class Listener:
    """Hears how a run is going."""

    def started(self, process: "subprocess.Popen[str]") -> None:
        """Terminating the process cancels the run, and leaves nothing behind."""

    def advanced(self, stage: str, done: float) -> None:
        """`done` is the share of the whole run, from 0 to 1."""

    def noticed(self, message: str) -> None:
        warnings.warn(f"terrane: {message}")


@dataclass(frozen=True)
class Program:
    path: str
    modified: int

    @staticmethod
    def find(name: Optional[str] = None) -> "Program":
        """The one of that name or path; else the one in TERRANE_PROGRAM; else on the PATH."""
        name = name or os.environ.get(PROGRAM_VARIABLE) or "terrane"
        path = shutil.which(name)
        if path is None:
            raise ProgramNotFound(name, "there is no such program")
        return Program(os.path.abspath(path), os.stat(path).st_mtime_ns)

    @lru_cache
    def describe(self) -> Description:
        try:
            done = subprocess.run([self.path, "describe"], stdin=subprocess.DEVNULL,
                                  capture_output=True, check=True, timeout=30)
            described = json.loads(done.stdout)
            return {key: described[key] for key in ("version", "model_version", "generators")}
        except (OSError, subprocess.SubprocessError, ValueError, LookupError, TypeError) as error:
            raise ProgramNotFound(self.path, error) from error

    def run(self, arguments: Sequence[str], listener: Listener = Listener()) -> None:
        """Raises Error unless the command succeeds."""
        try:
            process = subprocess.Popen(
                [self.path, *arguments, "--progress", "json"], stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8",
                errors="replace")
        except OSError as error:
            raise ProgramNotFound(self.path, error) from error
        with process:
            try:
                listener.started(process)
                errors = follow(process, listener)
            except BaseException:
                process.terminate()
                raise
        if process.returncode != 0:
            kind = UsageError if process.returncode == BAD_USAGE_STATUS else Error
            raise kind("\n".join(errors) or f"Terrane ended with status {process.returncode}.")

    def run_recipe(self, recipe: Description, flags: Sequence[str],
                   listener: Listener = Listener()) -> None:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "recipe.json")
            file.write_text(json.dumps(recipe), encoding="utf-8")
            self.run(["run", str(file), *flags], listener)


def follow(process: "subprocess.Popen[str]", listener: Listener) -> list[str]:
    """Passes on the program's reports until it ends, and returns its errors."""
    errors = []
    for line in process.stderr or ():
        try:
            report = dict(json.loads(line))
        except (ValueError, TypeError):
            report = {"notice": line.strip()}
        if "stage" in report:
            listener.advanced(report["stage"], report["done"])
        if "notice" in report:
            listener.noticed(report["notice"])
        if "error" in report:
            errors.append(report["error"])
    return errors
