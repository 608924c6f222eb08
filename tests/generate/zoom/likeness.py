"""How much of its parent a zoom has kept."""

from dataclasses import dataclass

import numpy as np
from edits import cells, crs_of, rows
from osgeo import gdal, ogr, osr


def warped(parent, name, zoom, resampling="near"):
    """A raster of the parent's on the zoom's grid."""
    own = gdal.Open(str(zoom / "dem.tif"))
    target = gdal.GetDriverByName("MEM").Create("", own.RasterXSize, own.RasterYSize, 1,
                                                gdal.GDT_Float32)
    target.SetGeoTransform(own.GetGeoTransform())
    target.SetSpatialRef(own.GetSpatialRef())
    gdal.Warp(target, str(parent / f"{name}.tif"), resampleAlg=resampling, srcNodata="none")
    return target.ReadAsArray()


def frame_of(world, inset_cells=0):
    dem = gdal.Open(str(world / "dem.tif"))
    left, width, _, top, _, height = dem.GetGeoTransform()
    right, bottom = left + width * dem.RasterXSize, top + height * dem.RasterYSize
    frame = ogr.CreateGeometryFromWkt(f"POLYGON (({left} {top}, {right} {top}, {right} {bottom}, "
                                      f"{left} {bottom}, {left} {top}))")
    return frame.Buffer(-inset_cells * width) if inset_cells else frame


def parents_rows(parent, name, zoom, inset_cells=0):
    """The parent's features that lie in the zoom, cut to it and in its CRS."""
    frame = frame_of(zoom, inset_cells)
    outline = frame.Clone()
    outline.Segmentize(outline.Boundary().Length() / 200)
    outline.Transform(osr.CoordinateTransformation(crs_of(zoom), crs_of(parent)))
    to_zoom = osr.CoordinateTransformation(crs_of(parent), crs_of(zoom))
    found = []
    for row in rows(parent, name).values():
        if row["geom"].Intersects(outline):
            part = row["geom"].Intersection(outline)
            part.Segmentize(outline.Boundary().Length() / 200)
            part.Transform(to_zoom)
            found.append({**row, "geom": part})
    return found


def land_overlap(parent, zoom):
    own = gdal.Open(str(zoom / "dem.tif"))
    drawn = gdal.GetDriverByName("MEM").Create("", own.RasterXSize, own.RasterYSize)
    drawn.SetGeoTransform(own.GetGeoTransform())
    drawn.SetSpatialRef(own.GetSpatialRef())
    source = gdal.GetDriverByName("Memory").Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = source.CreateLayer("land", crs_of(zoom))
    for land in parents_rows(parent, "land", zoom):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(land["geom"])
        layer.CreateFeature(feature)
    gdal.RasterizeLayer(drawn, [1], layer, burn_values=[1])
    theirs, ours = drawn.ReadAsArray() == 1, cells(zoom, "flowdir") != 255
    return (theirs & ours).sum() / (theirs | ours).sum()


@dataclass
class Likeness:
    scale: float
    overlap: float
    towns: int
    lost_towns: list
    rivers: int
    lost_rivers: list
    discharge_share: float

    def holds(self):
        return (self.overlap >= (0.97 if self.scale <= 20 else 0.9) and not self.lost_towns
                and not self.lost_rivers and abs(self.discharge_share - 1) <= 0.1)


def likeness(parent, zoom):
    """A river counts if it comes within the zoom by more than the bends that a zoom adds."""
    def km2_a_cell(world):
        land = rows(world, "land").values()
        return sum(one["area_km2"] for one in land) / (cells(world, "flowdir") != 255).sum()

    scale = np.sqrt(km2_a_cell(parent) / km2_a_cell(zoom))
    cell = gdal.Open(str(zoom / "dem.tif")).GetGeoTransform()[1]
    towns = parents_rows(parent, "towns", zoom)
    own_towns = {town["name"]: town for town in rows(zoom, "towns").values()}
    lost_towns = [town["name"] for town in towns if town["name"] not in own_towns
                  or own_towns[town["name"]]["population"] != town["population"]
                  or own_towns[town["name"]]["geom"].Distance(town["geom"]) > cell]
    inset = min(2 + scale / 3, cells(zoom, "dem").shape[1] / 12)
    names = {reach["name"] for reach in parents_rows(parent, "rivers", zoom, inset)}
    own_names = {reach["name"] for reach in rows(zoom, "rivers").values()}
    land = cells(zoom, "flowdir") != 255
    largest = warped(parent, "flux", zoom)[land].max()
    share = cells(zoom, "flux").max() / largest if names else 1
    return Likeness(scale, land_overlap(parent, zoom), len(towns), lost_towns, len(names),
                    sorted(names - own_names), share)
