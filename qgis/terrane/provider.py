"""Offers one algorithm for each generator that the program has."""

import os
from pathlib import Path
from typing import Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import Qgis, QgsMessageLog, QgsProcessingException, QgsProcessingProvider
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QIcon

from .algorithm import GenerateWorld
from .program import Program

PROGRAM_SETTING = "TERRANE_PROGRAM"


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
        program = Program(ProcessingConfig.getSetting(PROGRAM_SETTING)
                          or os.environ.get(PROGRAM_SETTING) or "terrane")
        self.problem = ""
        try:
            for generator in program.generators():
                self.addAlgorithm(GenerateWorld(program, generator, self.canvas))
        except QgsProcessingException as error:
            self.problem = str(error)
            QgsMessageLog.logMessage(self.problem, self.name(), Qgis.MessageLevel.Warning)
