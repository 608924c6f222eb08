"""Reads and edits a world folder through GDAL, as QGIS does."""

import contextlib

import numpy as np
from osgeo import gdal, ogr, osr


@contextlib.contextmanager
def editing(folder, name):
    """A layer of the world's GeoPackage, open for changes."""
    package = ogr.Open(str(folder / "world.gpkg"), update=1)
    yield package.GetLayerByName(name)
    package.FlushCache()


def rows(folder, name):
    """By id: each feature's fields, with its shape as `geom`."""
    package = ogr.Open(str(folder / "world.gpkg"))
    return {feature.GetFID(): {**feature.items(), "geom": feature.GetGeometryRef().Clone()}
            for feature in package.GetLayerByName(name)}


def cells(folder, name):
    return gdal.Open(str(folder / f"{name}.tif")).ReadAsArray()


def place_of(folder, column, row):
    return gdal.ApplyGeoTransform(gdal.Open(str(folder / "dem.tif")).GetGeoTransform(),
                                  float(column), float(row))


def cell_of(folder, point):
    """The row and column that hold a point."""
    left, width, _, top, _, height = gdal.Open(str(folder / "dem.tif")).GetGeoTransform()
    return int((point.GetY() - top) / height), int((point.GetX() - left) / width)


def crs_of(folder):
    crs = gdal.Open(str(folder / "dem.tif")).GetSpatialRef().Clone()
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def center_flag(folder, x, y):
    """`--center` for a place in the world's CRS."""
    crs = crs_of(folder)
    lon, lat, _ = osr.CoordinateTransformation(crs, crs.CloneGeogCS()).TransformPoint(x, y)
    degrees = np.degrees(crs.GetAngularUnits())
    meridian = float(crs.GetAttrValue("PRIMEM", 1) or 0)
    return f"--center={lon * degrees + meridian:.6f},{lat * degrees:.6f}"


def point(x, y):
    return ogr.CreateGeometryFromWkt(f"POINT ({x!r} {y!r})")


def paint(folder, heights):
    """Saves them as a plain GeoTIFF, as a raster editor does."""
    dem = gdal.GetDriverByName("MEM").CreateCopy("", gdal.Open(str(folder / "dem.tif")))
    dem.GetRasterBand(1).WriteArray(heights)
    gdal.GetDriverByName("GTiff").CreateCopy(str(folder / "dem.tif"), dem)


def raise_disc(folder, row, column, radius, metres):
    """Adds a round hill, or digs a bowl."""
    heights = cells(folder, "dem")
    down, across = np.indices(heights.shape)
    distance = np.hypot(down - row, across - column) / radius
    paint(folder, heights + metres * np.clip(1 - distance**2, 0, 1))


def add(folder, layer_name, geometry, **fields):
    with editing(folder, layer_name) as layer:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(geometry)
        for field, value in fields.items():
            feature[field] = value
        layer.CreateFeature(feature)
        return feature.GetFID()


def change(folder, layer_name, fid, geom=None, **fields):
    with editing(folder, layer_name) as layer:
        feature = layer.GetFeature(fid)
        if geom is not None:
            feature.SetGeometry(geom)
        for field, value in fields.items():
            feature[field] = value
        layer.SetFeature(feature)


def delete(folder, name, fid):
    with editing(folder, name) as layer:
        layer.DeleteFeature(fid)


def inland_cells(folder):
    """The rows and columns of the cells that are dry, as all round them are."""
    dry = (cells(folder, "flowdir") != 255) & (cells(folder, "biome") > 6)
    inner = np.zeros_like(dry)
    height, width = dry.shape
    inner[1:-1, 1:-1] = np.all([dry[y:height - 2 + y, x:width - 2 + x]
                                for y in range(3) for x in range(3)], axis=0)
    return np.argwhere(inner)
