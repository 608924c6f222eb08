"""Offers one algorithm for each generator that the program has."""

from pathlib import Path
from typing import Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import Qgis, QgsMessageLog, QgsProcessingProvider
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QIcon

from .algorithm import GenerateWorld
from .library.program import PROGRAM_VARIABLE as PROGRAM_SETTING, Error, Program


class TerraneProvider(QgsProcessingProvider):
    def __init__(self, canvas: Optional[QgsMapCanvas]) -> None:
        super().__init__()
        self.canvas = canvas
        self.problem = ""

    def id(self) -> str:
        return "terrane"

    def name(self) -> str:
        return "Terrane"

    def svgIconPath(self) -> str:
        return str(Path(__file__).with_name("icon.svg"))

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def warningMessage(self) -> str:
        return self.problem

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(Setting(
            self.name(), PROGRAM_SETTING, "Program (empty: terrane on the PATH)", "",
            valuetype=Setting.FILE))
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(PROGRAM_SETTING)

    def loadAlgorithms(self) -> None:
        self.problem = ""
        try:
            program = Program.find(ProcessingConfig.getSetting(PROGRAM_SETTING))
            for generator in program.describe()["generators"]:
                self.addAlgorithm(GenerateWorld(program, generator, self.canvas))
        except Error as error:
            self.problem = (f"{error} It can also be named under Settings > Options > Processing > "
                            "Providers > Terrane.")
            QgsMessageLog.logMessage(self.problem, self.name(), Qgis.MessageLevel.Warning)
