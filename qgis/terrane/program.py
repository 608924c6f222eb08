"""Runs the terrane program."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import Qt

# A generator, or one row of its table of parameters, as `terrane describe` prints it.
Description = dict[str, Any]


@dataclass
class Program:
    path: str

    def unusable(self, cause: object) -> QgsProcessingException:
        return QgsProcessingException(
            f"Cannot run '{self.path}' as Terrane ({cause}). Install Terrane, or name its program "
            "under Settings > Options > Processing > Providers > Terrane.")

    def generators(self) -> list[Description]:
        try:
            done = subprocess.run([self.path, "describe"], stdin=subprocess.DEVNULL,
                                  capture_output=True, check=True, timeout=30)
            return list(json.loads(done.stdout)["generators"])
        except (OSError, subprocess.SubprocessError, ValueError, LookupError, TypeError) as error:
            raise self.unusable(error) from error

    def run(self, recipe: Description, flags: list[str], feedback: QgsProcessingFeedback) -> None:
        """Raises QgsProcessingException unless the world is whole."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "recipe.json")
            file.write_text(json.dumps(recipe), encoding="utf-8")
            try:
                process = subprocess.Popen(
                    [self.path, "run", str(file), "--progress", "json", *flags],
                    stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                    encoding="utf-8", errors="replace")
            except OSError as error:
                raise self.unusable(error) from error
            with process:
                follow(process, feedback)


def follow(process: "subprocess.Popen[str]", feedback: QgsProcessingFeedback) -> None:
    def stop() -> None:
        process.terminate()

    # This thread is busy reading, so the signal must be handled in the one that sends it.
    feedback.canceled.connect(stop, Qt.ConnectionType.DirectConnection)
    if feedback.isCanceled():
        stop()
    stage, errors = None, []
    for line in process.stderr or ():
        try:
            report = dict(json.loads(line))
        except (ValueError, TypeError):
            report = {"notice": line.strip()}
        if "stage" in report:
            if report["stage"] != stage:
                stage = report["stage"]
                feedback.setProgressText(stage)
            feedback.setProgress(100 * report["done"])
        if "notice" in report:
            feedback.pushWarning(report["notice"])
        if "error" in report:
            errors.append(report["error"])
    feedback.canceled.disconnect(stop)
    if process.wait() != 0:
        raise QgsProcessingException(
            "Cancelled; nothing was written." if feedback.isCanceled()
            else "\n".join(errors) or f"Terrane ended with status {process.returncode}.")
