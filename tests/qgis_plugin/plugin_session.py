"""Uses the plugin in a real, headless QGIS, and prints what happened as JSON.

Arguments: the folder that holds the unzipped plugin, and a folder to work in.
"""

import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import qgis.utils
from qgis.core import (
    QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
    QgsMapRendererSequentialJob, QgsMapSettings, QgsProcessingException, QgsProcessingFeedback,
    QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize

plugins, work = map(Path, sys.argv[1:])
application = QgsApplication([], True, str(work / "profile"))
application.initQgis()
sys.path += [str(plugins), os.path.join(application.pkgDataPath(), "python/plugins")]
import processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402

registry = application.processingRegistry()
project = QgsProject.instance()
SMALL = {"SEED": "7", "SIZE": "96", "TOWNS": 12}


def start_plugin():
    """As `qgis_process` does, with no desktop."""
    ProcessingConfig.initialize()
    qgis.utils.plugin_paths = [str(plugins)]
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.pluginMetadata("terrane", "hasProcessingProvider") == "yes"
    assert qgis.utils.loadPlugin("terrane") and qgis.utils.startProcessingPlugin("terrane")


def forms():
    return {algorithm.name(): {field.name(): field.type()
                               for field in algorithm.parameterDefinitions()}
            for algorithm in registry.providerById("terrane").algorithms()}


def colours_drawn(layers):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(300, 300))
    settings.setExtent(settings.fullExtent())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    image.save(str(work / "drawn.png"))
    return len({image.pixel(x, y) for x in range(0, 300, 3) for y in range(0, 300, 3)})


def styles(tree):
    return [[node.name(), node.isVisible(), node.layer().isValid(), node.layer().renderer().type(),
             isinstance(node.layer(), QgsVectorLayer) and node.layer().labelsEnabled()]
            for node in tree.findLayers()]


def make_island():
    feedback, progress = QgsProcessingFeedback(), []
    feedback.progressChanged.connect(progress.append)
    (work / "chosen földer").mkdir()
    results = processing.run("terrane:island", {
        **SMALL, "SHAPE": "blob", "EROSION": 0.5, "CRS": "EPSG:32625",
        "BBOX": "-33.5,-32.5,42.5,43.5 [EPSG:4326]", "OUTPUT": str(work / "chosen földer")},
        feedback=feedback)
    own = QgsProject()
    own.read(results["PROJECT"])
    return {"results": results, "progress": progress, "loaded": styles(project.layerTreeRoot()),
            "own": styles(own.layerTreeRoot()),
            "colours": colours_drawn(project.layerTreeRoot().checkedLayers())}


def import_coastline(geopackage):
    land = QgsVectorLayer(geopackage + "|layername=land")
    results = processing.run("terrane:import", {
        **SMALL, "INPUT": land, "LOAD": False, "OUTPUT": "TEMPORARY_OUTPUT"})
    return json.loads(Path(results["OUTPUT"], "world.json").read_text())["parameters"]


def failure(parameters, feedback=None):
    try:
        processing.run("terrane:island", parameters, feedback=feedback)
    except QgsProcessingException as error:
        return str(error)
    return None


def cancel():
    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda _: feedback.cancel())
    return failure({"SEED": "7", "SIZE": "4096", "OUTPUT": str(work / "cancelled/world")}, feedback)


def start_from_canvas():
    canvas = QgsMapCanvas()
    canvas.setLayers(project.layerTreeRoot().checkedLayers())
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    canvas.setExtent(QgsRectangle(-3700000, 5200000, -3600000, 5300000))
    qgis.utils.plugins["terrane"].unload()
    plugin = sys.modules["terrane"].classFactory(SimpleNamespace(mapCanvas=lambda: canvas))
    plugin.initGui()
    fields = registry.createAlgorithmById("terrane:island")
    shown = {name: fields.parameterDefinition(name).defaultValueForGui()
             for name in ("CRS", "BBOX")}
    before = len(project.mapLayers())
    results = processing.run(
        "terrane:island", {**SMALL, **shown, "LOAD": False, "OUTPUT": "TEMPORARY_OUTPUT"})
    dem = QgsRasterLayer(results["DEM"])
    return plugin, {"crs": dem.crs().authid(), "added": len(project.mapLayers()) - before,
                    "width_share": dem.extent().width() / canvas.extent().width(),
                    "offset": dem.extent().center().distance(canvas.extent().center()),
                    "zoom": zoom_and_rebuild(canvas)}


def zoom_and_rebuild(canvas):
    """The canvas shows the first island, in another CRS."""
    canvas.setExtent(QgsRectangle(-3690000, 5290000, -3660000, 5320000))
    fields = registry.createAlgorithmById("terrane:zoom")
    shown = {name: fields.parameterDefinition(name).defaultValueForGui()
             for name in ("PARENT", "BBOX")}
    quietly = {"LOAD": False, "OUTPUT": "TEMPORARY_OUTPUT"}
    dem = QgsRasterLayer(processing.run("terrane:zoom", {**shown, "SIZE": "64", **quietly})["DEM"])
    seen = QgsCoordinateTransform(canvas.mapSettings().destinationCrs(), dem.crs(),
                                  project).transformBoundingBox(canvas.extent())
    rebuilt = processing.run("terrane:rebuild", {"PARENT": shown["PARENT"], **quietly})
    return {"parent": shown["PARENT"], "crs": dem.crs().authid(),
            "width_share": dem.extent().width() / seen.width(),
            "offset": dem.extent().center().distance(seen.center()),
            "towns": QgsVectorLayer(rebuilt["GEOPACKAGE"] + "|layername=towns").featureCount()}


def open_through_driver():
    name = "TERRANE:island?seed=7&size=64&towns=9"
    dem, towns = QgsRasterLayer(name), QgsVectorLayer(name + "|layername=towns")
    return {"width": dem.width(), "towns": len(list(towns.getFeatures())),
            "crs": [dem.crs().authid(), towns.crs().authid()], "colours": colours_drawn([dem])}


def lose_program():
    ProcessingConfig.setSettingValue("TERRANE_PROGRAM", str(work / "drawn.png"))
    provider = registry.providerById("terrane")
    provider.refreshAlgorithms()
    return {"algorithms": len(provider.algorithms()), "warning": provider.warningMessage()}


start_plugin()
report = {"forms": forms(), "island": make_island(), "cancelled": cancel(),
          "bad_size": failure({"SIZE": "5", "OUTPUT": "TEMPORARY_OUTPUT"}),
          "existing": failure({**SMALL, "OUTPUT": str(work / "chosen földer")}),
          "driver": open_through_driver()}
report["imported"] = import_coastline(report["island"]["results"]["GEOPACKAGE"])
desktop_plugin, report["canvas"] = start_from_canvas()
report["lost"] = lose_program()
print(json.dumps(report), flush=True)
# QGIS's own teardown is not under test, and is unreliable without an event loop.
os._exit(0)
