"""One generator as a Processing algorithm."""

import html
import json
from pathlib import Path
from typing import Optional

from qgis.core import (
    QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingOutputFile,
    QgsProcessingOutputRasterLayer, QgsProcessingOutputString, QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination, QgsReferencedRectangle)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtGui import QIcon

from .feedback import run_with_feedback
from .form import (
    CRS, EXTENT, INPUT, PARENT, Values, field_name, field_text, input_parameters, make_field,
    place_parameters, world_shown)
from .library.program import Description, Program
from .library.world import World
from .loading import add_world


class GenerateWorld(QgsProcessingAlgorithm):
    def __init__(self, program: Program, generator: Description,
                 canvas: Optional[QgsMapCanvas]) -> None:
        super().__init__()
        self.program = program
        self.generator = generator
        self.canvas = canvas
        self.rows = {row["name"]: row for row in generator["parameters"]}
        self.results: dict[str, str] = {}
        self.loads = False

    def createInstance(self) -> "GenerateWorld":
        return GenerateWorld(self.program, self.generator, self.canvas)

    def name(self) -> str:
        return str(self.generator["name"])

    def displayName(self) -> str:
        return self.name().capitalize()

    def shortDescription(self) -> str:
        return str(self.generator["summary"])

    def shortHelpString(self) -> str:
        paragraphs = [f"<b>{html.escape(field.description())}</b>: {html.escape(field.help())}"
                      for field in self.parameterDefinitions() if field.help()]
        return "\n".join([html.escape(self.shortDescription()) + ".", *paragraphs])

    def icon(self) -> QIcon:
        return self.provider().icon()

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        from_canvas = self.canvas_defaults()
        for name, row in self.rows.items():
            field = make_field(row)
            if name in from_canvas:
                # Only the dialog starts from the canvas: a script must not depend on the view.
                field.setGuiDefaultValueOverride(from_canvas[name])
            self.addParameter(field)
        self.addParameter(QgsProcessingParameterBoolean(
            "OVERWRITE", "Replace a world that is already in the folder", defaultValue=False))
        self.addParameter(QgsProcessingParameterBoolean(
            "LOAD", "Add the world to the project", defaultValue=True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "World folder"))
        self.addOutput(QgsProcessingOutputRasterLayer("DEM", "Elevation"))
        self.addOutput(QgsProcessingOutputFile("GEOPACKAGE", "Vector layers"))
        self.addOutput(QgsProcessingOutputFile("PROJECT", "Styled project"))
        self.addOutput(QgsProcessingOutputString("USED_SEED", "Seed"))

    def canvas_defaults(self) -> Values:
        """An empty canvas shows nowhere in particular, and an input has a place of its own."""
        if self.canvas is None or not self.canvas.layers() or INPUT in self.rows:
            return {}
        crs = self.canvas.mapSettings().destinationCrs()
        if PARENT in self.rows:
            layers = [self.canvas.currentLayer(), *self.canvas.layers()]
            return {PARENT: world_shown([layer for layer in layers if layer is not None]),
                    EXTENT: QgsReferencedRectangle(self.canvas.extent(), crs)}
        return {CRS: crs, EXTENT: self.canvas.extent()} if crs.isValid() else {}

    def recipe(self, values: Values, context: QgsProcessingContext,
               feedback: QgsProcessingFeedback) -> Description:
        fields = {name: self.parameterDefinition(field_name(name)) for name in self.rows}
        texts = {name: field_text(fields[name], row, values, context)
                 for name, row in self.rows.items() if name not in (CRS, EXTENT, INPUT)}
        parameters = {name: text for name, text in texts.items() if text is not None}
        if INPUT in fields:
            parameters = {**input_parameters(fields[INPUT], values, context), **parameters}
        if CRS in fields:
            parameters.update(place_parameters(fields[CRS], fields.get(EXTENT), values, context,
                                               parameters.get(PARENT)))
        # The extent may only be there because the canvas filled it in.
        rivals = [name for name in self.rows.get(EXTENT, {}).get("conflicts", [])
                  if name in parameters]
        if rivals and EXTENT in parameters:
            del parameters[EXTENT]
            feedback.pushWarning(
                f"The extent is not used, since {fields[rivals[0]].description()} is set.")
        return {"generator": self.name(), "parameters": parameters}

    def processAlgorithm(self, values: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> dict[str, str]:
        folder = Path(self.parameterAsFileOutput(values, "OUTPUT", context)).absolute()
        flags = ["--output", str(folder)]
        # QGIS's folder picker can only choose a folder that exists.
        is_empty = folder.is_dir() and not any(folder.iterdir())
        if is_empty or self.parameterAsBool(values, "OVERWRITE", context):
            flags.append("--overwrite")
        recipe = self.recipe(values, context, feedback)
        feedback.pushCommandInfo(json.dumps(recipe, ensure_ascii=False))
        run_with_feedback(self.program, recipe, flags, feedback)

        world = World(folder)
        self.loads = self.parameterAsBool(values, "LOAD", context)
        self.results = {"OUTPUT": str(folder), "DEM": str(world.raster_path("dem")),
                        "GEOPACKAGE": str(world.geopackage), "PROJECT": str(world.project),
                        "USED_SEED": str(world.parameters.get("seed", ""))}
        return self.results

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             feedback: QgsProcessingFeedback) -> dict[str, str]:
        """Runs in the main thread, the only one that may change the project."""
        if self.loads and context.project() is not None:
            title = f"{self.displayName()} {self.results['USED_SEED']}".strip()
            add_world(self.results["PROJECT"], title, context.project())
        return self.results
