"""Shows a run of the program in QGIS, and lets the user cancel it."""

import subprocess
from typing import Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import Qt

from .library.program import Description, Error, Listener, Program


class FeedbackListener(Listener):
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.stage = ""
        self.process: "Optional[subprocess.Popen[str]]" = None

    def stop(self) -> None:
        if self.process is not None:
            self.process.terminate()

    def started(self, process: "subprocess.Popen[str]") -> None:
        self.process = process
        if self.feedback.isCanceled():
            self.stop()

    def advanced(self, stage: str, done: float) -> None:
        if stage != self.stage:
            self.stage = stage
            self.feedback.setProgressText(stage)
        self.feedback.setProgress(100 * done)

    def noticed(self, message: str) -> None:
        self.feedback.pushWarning(message)


def run_with_feedback(program: Program, recipe: Description, flags: list[str],
                      feedback: QgsProcessingFeedback) -> None:
    """Raises QgsProcessingException unless the world is whole."""
    listener = FeedbackListener(feedback)
    # This thread is busy reading, so the signal must be handled in the one that sends it.
    feedback.canceled.connect(listener.stop, Qt.ConnectionType.DirectConnection)
    try:
        program.run_recipe(recipe, flags, listener)
    except Error as error:
        raise QgsProcessingException(
            "Cancelled; nothing was written." if feedback.isCanceled() else str(error)) from error
    finally:
        feedback.canceled.disconnect(listener.stop)
