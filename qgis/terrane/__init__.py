"""Terrane's generators as QGIS Processing algorithms."""

from typing import Optional

from qgis.core import QgsApplication
from qgis.gui import QgisInterface

# In QGIS this plugin hides the Python package of the same name, so it offers all that that does.
from .library import *  # noqa: F401, F403
from .provider import TerraneProvider


class TerranePlugin:
    def __init__(self, iface: Optional[QgisInterface]) -> None:
        self.iface = iface
        self.provider: Optional[TerraneProvider] = None

    def initProcessing(self) -> None:
        """Without a desktop, QGIS calls this alone."""
        if self.provider is None:
            self.provider = TerraneProvider(self.iface.mapCanvas() if self.iface else None)
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None


def classFactory(iface: Optional[QgisInterface]) -> TerranePlugin:
    return TerranePlugin(iface)
