"""Opens a world in headless QGIS, renders it, and prints what QGIS made of it as JSON.

    /usr/bin/python3 tests/output/qgis/render_project.py WORLD map.png [--zoom 4] [--show koppen]
"""

import argparse
import json
import os
from pathlib import Path

from qgis import core
from qgis.PyQt.QtCore import QSize


def render(project, options):
    settings = core.QgsMapSettings()
    settings.setDestinationCrs(project.crs())
    settings.setOutputSize(QSize(*options.pixels))
    settings.setLayers(
        [layer for layer in project.layerTreeRoot().checkedLayers() if layer.isSpatial()]
    )
    settings.setLabelingEngineSettings(project.labelingEngineSettings())
    view = core.QgsRectangle(project.viewSettings().defaultViewExtent())
    centre = core.QgsPointXY(
        view.xMinimum() + options.at[0] * view.width(),
        view.yMaximum() - options.at[1] * view.height(),
    )
    view.scale(1 / options.zoom, centre)
    settings.setExtent(view)
    context = core.QgsExpressionContext()
    context.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(context)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    job.renderedImage().save(options.picture)
    labels = job.takeLabelingResults()
    return {
        "errors": [error.message for error in job.errors()],
        "labels": sorted(
            {label.labelText for label in labels.labelsWithinRect(settings.visibleExtent())}
        ),
    }


def describe(layer):
    renderer = layer.renderer()
    return {"valid": layer.isValid(), "crs": layer.crs().isValid(), "renderer": renderer.type()}


def report(options):
    project = core.QgsProject.instance()
    assert project.read(str(options.world / "world.qgz"))
    for name in options.show:
        layer = project.mapLayersByName(name)[0]
        project.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(True)
    return {
        "crs": project.crs().authid(),
        "layers": {layer.name(): describe(layer) for layer in project.mapLayers().values()},
        "alone": {
            "roads": describe(core.QgsVectorLayer(f"{options.world}/world.gpkg|layername=roads")),
            "dem": describe(core.QgsRasterLayer(f"{options.world}/dem.tif")),
        },
        **render(project, options),
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("world", type=Path)
    parser.add_argument("picture")
    parser.add_argument("--pixels", type=int, nargs=2, default=(1000, 1000))
    parser.add_argument("--zoom", type=float, default=1)
    parser.add_argument("--at", type=float, nargs=2, default=(0.5, 0.5), help="shares of the map")
    parser.add_argument("--show", nargs="*", default=[], help="hidden layers to draw too")
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = core.QgsApplication([], False)
    application.initQgis()
    print(json.dumps(report(parser.parse_args())))
    application.exitQgis()
