#pragma once

#include <ogrsf_frmts.h>

#include <memory>

#include "terrane/world.hpp"

namespace terrane {

OGRwkbGeometryType ogr_type(GeometryType type);

/// Null for no geometry.
std::unique_ptr<OGRGeometry> to_ogr(const Geometry& geometry);

/// The geometry as each of a layer's features would hold it: flat, without curves, rings turned
/// as `Polygon` says. One for each part of a multi-point or multi-line; none if it is empty or of
/// another dimension.
std::vector<Geometry> from_ogr(const OGRGeometry& geometry, GeometryType type);

/// Gives a field the column's name and type.
void describe_field(OGRFieldDefn& field, const Column& column);

/// Sets the id, geometry and every field of a row whose fields are the layer's columns.
void fill_row(OGRFeature& row, const Feature& feature);

/// Adds the layer and all its features to a dataset of any vector driver. Throws Error.
void add_layer(GDALDataset& dataset, const Layer& layer, const OGRSpatialReference& crs,
               CSLConstList options = nullptr);

}  // namespace terrane
