"""Turns a row of the program's table of parameters into a field of the form, and back."""

import json
from pathlib import Path
from typing import Any, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessing, QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingParameterBoolean, QgsProcessingParameterCrs, QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum, QgsProcessingParameterExtent, QgsProcessingParameterFile,
    QgsProcessingParameterMapLayer, QgsProcessingParameterNumber, QgsProcessingParameters,
    QgsProcessingParameterString, QgsProviderRegistry)

from .library.program import Description

Values = dict[str, Any]

# The rows that QGIS has better fields for than their type suggests.
CRS, EXTENT, INPUT, PARENT = "crs", "bbox", "input", "parent"
LABELS = {CRS: "CRS", EXTENT: "Extent", PARENT: "World to start from", "width-km": "Width (km)",
          "co": "Creation options"}


def field_name(row_name: str) -> str:
    return row_name.upper().replace("-", "_")


def number_field(name: str, label: str, row: Description) -> QgsProcessingParameterNumber:
    kinds = QgsProcessingParameterNumber.Type
    kind, number = (kinds.Integer, int) if row["type"] == "integer" else (kinds.Double, float)
    field = QgsProcessingParameterNumber(
        name, label, kind, number(row["default"]) if "default" in row else None,
        optional="default" not in row)
    if "minimum" in row:
        field.setMinimum(row["minimum"])
        field.setMaximum(row["maximum"])
    return field


def plain_field(name: str, label: str, row: Description) -> QgsProcessingParameterDefinition:
    default = row.get("default")
    if row["name"] == CRS:
        return QgsProcessingParameterCrs(name, label, optional=True)
    if row["name"] == EXTENT:
        return QgsProcessingParameterExtent(name, label, optional=True)
    if row["name"] == INPUT:
        kinds = QgsProcessing.SourceType
        return QgsProcessingParameterMapLayer(
            name, label, types=[kinds.TypeRaster, kinds.TypeVectorPolygon])
    if row["name"] == PARENT:
        return QgsProcessingParameterFile(name, label, QgsProcessingParameterFile.Behavior.Folder)
    if row["type"] in ("integer", "real"):
        return number_field(name, label, row)
    if row["type"] == "choice":
        return QgsProcessingParameterEnum(name, label, row["choices"], defaultValue=default,
                                          optional=default is None, usesStaticStrings=True)
    if row["type"] == "flag":
        return QgsProcessingParameterBoolean(name, label, defaultValue=False)
    if row["type"] == "file":
        return QgsProcessingParameterFile(name, label, optional=True)
    if "most" in row:
        label += f" ({row['placeholder'].replace('|', ' or ')})"
    return QgsProcessingParameterString(name, label, default, row["type"] == "json", optional=True)


def make_field(row: Description) -> QgsProcessingParameterDefinition:
    label = LABELS.get(row["name"], row["name"].replace("-", " ").capitalize())
    field = plain_field(field_name(row["name"]), label, row)
    field.setHelp(row["help"])
    if row["type"] in ("json", "key_values") or row["help"].startswith("Recorded"):
        field.setFlags(field.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return field


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """A code that only this copy of QGIS knows is spelt out."""
    if crs.authid() and not crs.authid().startswith("USER:"):
        return str(crs.authid())
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED))


def field_text(field: QgsProcessingParameterDefinition, row: Description, values: Values,
               context: QgsProcessingContext) -> Optional[str]:
    """The value as the command line would have it; None where the program's default holds."""
    if row["type"] == "flag":
        return "true" if QgsProcessingParameters.parameterAsBool(field, values, context) else None
    text = QgsProcessingParameters.parameterAsString(field, values, context)
    if text and row["type"] in ("integer", "real"):
        number = QgsProcessingParameters.parameterAsDouble(field, values, context)
        return None if number == field.defaultValue() else repr(number).removesuffix(".0")
    return None if text in ("", row.get("default")) else str(text)


def input_parameters(field: QgsProcessingParameterDefinition, values: Values,
                     context: QgsProcessingContext) -> dict[str, str]:
    """The file behind a layer, and the layer's name in it."""
    layer = QgsProcessingParameters.parameterAsLayer(field, values, context)
    source = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    if not source.get("path"):
        raise QgsProcessingException(f"'{layer.name()}' is not in a file; save it as one first.")
    parameters = {INPUT: str(Path(source["path"]).absolute())}
    if source.get("layerName"):
        parameters["layer"] = source["layerName"]
    return parameters


def crs_of_world(folder: str) -> Optional[QgsCoordinateReferenceSystem]:
    """None if the folder is no world, which the program then explains."""
    try:
        grid = json.loads(Path(folder, "world.json").read_text(encoding="utf-8"))["grid"]
        return QgsCoordinateReferenceSystem.fromWkt(grid["crs"])
    except (OSError, ValueError, KeyError):
        return None


def world_shown(layers: list[QgsMapLayer]) -> Optional[str]:
    """The folder of the first layer that is part of a world."""
    for layer in layers:
        source = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        folder = Path(source.get("path") or "").parent
        if source.get("path") and (folder / "world.json").is_file():
            return str(folder)
    return None


def place_parameters(crs_field: QgsProcessingParameterDefinition,
                     extent_field: QgsProcessingParameterDefinition, values: Values,
                     context: QgsProcessingContext, parent: Optional[str]) -> dict[str, str]:
    """The CRS, and the extent in it. Without a CRS, an extent is moved into that of the parent
    world, or else brings its own."""
    crs = QgsProcessingParameters.parameterAsCrs(crs_field, values, context)
    inherited = crs_of_world(parent) if parent and not crs.isValid() else None
    box = QgsProcessingParameters.parameterAsExtent(extent_field, values, context, inherited or crs)
    parameters = {}
    if not box.isNull():
        corners = box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
        parameters[EXTENT] = ",".join(map(repr, corners))
        if not crs.isValid() and inherited is None:
            crs = QgsProcessingParameters.parameterAsExtentCrs(extent_field, values, context)
    if crs.isValid():
        parameters[CRS] = crs_text(crs)
    return parameters
