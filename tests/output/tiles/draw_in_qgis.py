"""Fails unless QGIS draws the vector tiles of the MBTiles file given."""

import os
import sys

from qgis.core import (QgsApplication, QgsDataSourceUri, QgsMapRendererSequentialJob,
                       QgsMapSettings, QgsVectorTileLayer)
from qgis.PyQt.QtCore import QSize

application = QgsApplication([], False)
application.initQgis()
address = QgsDataSourceUri()
address.setParam("type", "mbtiles")
address.setParam("url", sys.argv[1])
layer = QgsVectorTileLayer(bytes(address.encodedUri()).decode(), "tiles")
assert layer.isValid()
settings = QgsMapSettings()
settings.setLayers([layer])
settings.setDestinationCrs(layer.crs())
settings.setExtent(layer.extent())
settings.setOutputSize(QSize(200, 200))
job = QgsMapRendererSequentialJob(settings)
job.start()
job.waitForFinished()
image = job.renderedImage()
colours = {image.pixel(x, y) for x in range(50, 150) for y in range(50, 150)}
assert len(colours) > 50, f"only {len(colours)} colours"
# QGIS 3.22 may crash as Python tears it down.
os._exit(0)
