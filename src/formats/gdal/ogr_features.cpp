#include "formats/gdal/ogr_features.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/gdal/gdal.hpp"

namespace terrane {
namespace {

template <class Curve>
std::unique_ptr<Curve> ogr_curve(const Path& path) {
  auto curve = std::make_unique<Curve>();
  curve->setNumPoints(static_cast<int>(path.size()), FALSE);
  for (int i = 0; i < std::ssize(path); ++i) curve->setPoint(i, path[i].x, path[i].y);
  return curve;
}

std::unique_ptr<OGRMultiPolygon> ogr_polygons(const MultiPolygon& polygons) {
  auto all = std::make_unique<OGRMultiPolygon>();
  for (const Polygon& polygon : polygons) {
    auto one = std::make_unique<OGRPolygon>();
    for (const Path& ring : polygon) one->addRingDirectly(ogr_curve<OGRLinearRing>(ring).release());
    all->addGeometryDirectly(one.release());
  }
  return all;
}

Path path_of(const OGRSimpleCurve& curve) {
  Path path(curve.getNumPoints());
  for (int i = 0; i < std::ssize(path); ++i) path[i] = {curve.getX(i), curve.getY(i)};
  return path;
}

Polygon polygon_of(const OGRPolygon& source) {
  constexpr std::size_t fewest_ring_points = 4;
  Polygon polygon;
  for (const OGRLinearRing* ring : source) {
    Path path = path_of(*ring);
    if (path.size() < fewest_ring_points && polygon.empty()) break;
    if (path.size() < fewest_ring_points) continue;
    if ((ring->isClockwise() != 0) == polygon.empty()) std::reverse(path.begin(), path.end());
    polygon.push_back(std::move(path));
  }
  return polygon;
}

void collect_parts(const OGRGeometry& geometry, GeometryType type, std::vector<Geometry>& parts) {
  if (geometry.IsEmpty() != 0) return;
  const OGRwkbGeometryType kind = wkbFlatten(geometry.getGeometryType());
  if (geometry.hasCurveGeometry() != 0) {
    collect_parts(*std::unique_ptr<OGRGeometry>(geometry.getLinearGeometry()), type, parts);
  } else if (OGR_GT_IsSubClassOf(kind, wkbGeometryCollection) != 0) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection())
      collect_parts(*part, type, parts);
  } else if (kind == wkbPoint && type == GeometryType::point) {
    parts.emplace_back(Point{geometry.toPoint()->getX(), geometry.toPoint()->getY()});
  } else if (kind == wkbLineString && type == GeometryType::line) {
    if (geometry.toLineString()->getNumPoints() > 1)
      parts.emplace_back(path_of(*geometry.toLineString()));
  } else if (kind == wkbPolygon && type == GeometryType::multi_polygon) {
    Polygon polygon = polygon_of(*geometry.toPolygon());
    if (polygon.empty()) return;
    if (parts.empty()) parts.emplace_back(MultiPolygon());
    std::get<MultiPolygon>(parts.front()).push_back(std::move(polygon));
  }
}

}  // namespace

OGRwkbGeometryType ogr_type(GeometryType type) {
  switch (type) {
    case GeometryType::point:
      return wkbPoint;
    case GeometryType::line:
      return wkbLineString;
    case GeometryType::multi_polygon:
      return wkbMultiPolygon;
    case GeometryType::none:
      break;
  }
  return wkbNone;
}

std::unique_ptr<OGRGeometry> to_ogr(const Geometry& geometry) {
  if (const auto* point = std::get_if<Point>(&geometry))
    return std::make_unique<OGRPoint>(point->x, point->y);
  if (const auto* path = std::get_if<Path>(&geometry)) return ogr_curve<OGRLineString>(*path);
  if (const auto* polygons = std::get_if<MultiPolygon>(&geometry)) return ogr_polygons(*polygons);
  return nullptr;
}

std::vector<Geometry> from_ogr(const OGRGeometry& geometry, GeometryType type) {
  std::vector<Geometry> parts;
  collect_parts(geometry, type, parts);
  return parts;
}

void describe_field(OGRFieldDefn& field, const Column& column) {
  field.SetName(column.name.c_str());
  switch (column.type) {
    case ColumnType::integer:
      return field.SetType(OFTInteger64);
    case ColumnType::real:
      return field.SetType(OFTReal);
    case ColumnType::text:
      return field.SetType(OFTString);
    case ColumnType::boolean:
      field.SetType(OFTInteger);
      return field.SetSubType(OFSTBoolean);
  }
}

void fill_row(OGRFeature& row, const Feature& feature) {
  row.SetFID(feature.id);
  if (std::unique_ptr<OGRGeometry> geometry = to_ogr(feature.geometry);
      row.GetGeomFieldCount() > 0) {
    if (geometry) geometry->assignSpatialReference(row.GetGeomFieldDefnRef(0)->GetSpatialRef());
    row.SetGeometryDirectly(geometry.release());
  }
  for (int i = 0; i < std::ssize(feature.values); ++i) {
    const Value& value = feature.values[i];
    if (const auto* whole = std::get_if<std::int64_t>(&value)) {
      row.SetField(i, static_cast<GIntBig>(*whole));
    } else if (const auto* number = std::get_if<double>(&value)) {
      row.SetField(i, *number);
    } else if (const auto* text = std::get_if<std::string>(&value)) {
      row.SetField(i, text->c_str());
    } else {
      row.SetFieldNull(i);
    }
  }
}

void add_layer(GDALDataset& dataset, const Layer& layer, const OGRSpatialReference& crs,
               CSLConstList options) {
  const GdalErrors errors(
      fmt::format("write layer '{}' of {}", layer.name, CPLGetFilename(dataset.GetDescription())));
  // Drivers copy the CRS and options; older GDAL just does not say so in the signature.
  auto* layer_crs =
      layer.geometry_type == GeometryType::none ? nullptr : const_cast<OGRSpatialReference*>(&crs);
  OGRLayer* table = dataset.CreateLayer(layer.name.c_str(), layer_crs,
                                        ogr_type(layer.geometry_type), const_cast<char**>(options));
  errors.require(table != nullptr);
  for (const Column& column : layer.columns) {
    OGRFieldDefn field("", OFTString);
    describe_field(field, column);
    errors.require(table->CreateField(&field) == OGRERR_NONE);
  }
  OGRFeature row(table->GetLayerDefn());
  for (const Feature& feature : layer.features) {
    fill_row(row, feature);
    errors.require(table->CreateFeature(&row) == OGRERR_NONE);
  }
  errors.require(table->SyncToDisk() == OGRERR_NONE);
}

}  // namespace terrane
