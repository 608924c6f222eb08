#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <utility>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"
#include "generate/import/readers/readers.hpp"

namespace terrane {
namespace {

Path finite_points(const OGRSimpleCurve& line) {
  Path path;
  for (int i = 0; i < line.getNumPoints(); ++i) {
    if (std::isfinite(line.getX(i) + line.getY(i))) path.push_back({line.getX(i), line.getY(i)});
  }
  return path;
}

/// Adds a point, line or polygon, unless it is empty.
bool add_shape(const OGRGeometry& part, StoredShapes& shapes) {
  const int row = shapes.size();
  if (const auto* polygon = dynamic_cast<const OGRPolygon*>(&part)) {
    Polygon rings;
    for (const OGRLinearRing* ring : *polygon) {
      Path& path = rings.emplace_back(finite_points(*ring));
      if (!path.empty() && path.front() != path.back()) path.push_back(path.front());
    }
    if (!rings.empty() && rings[0].size() >= 4) shapes.polygons.push_back({std::move(rings), row});
  } else if (const auto* line = dynamic_cast<const OGRLineString*>(&part)) {
    if (Path path = finite_points(*line); path.size() > 1)
      shapes.lines.push_back({std::move(path), row});
  } else if (const auto* point = dynamic_cast<const OGRPoint*>(&part)) {
    if (point->IsEmpty() == 0 && std::isfinite(point->getX() + point->getY()))
      shapes.points.push_back({{point->getX(), point->getY()}, row});
  }
  return shapes.size() > row;
}

double field_number(const OGRFeature& feature, int field) {
  if (!feature.IsFieldSetAndNotNull(field)) return void_value;
  const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
  if (type == OFTString) return parse_number(feature.GetFieldAsString(field)).value_or(void_value);
  const bool is_number = type == OFTReal || type == OFTInteger || type == OFTInteger64;
  return is_number ? feature.GetFieldAsDouble(field) : void_value;
}

StoredShapes layer_shapes(OGRLayer& layer, const std::string& name) {
  const GdalErrors errors("read " + name + ", which is damaged or cut short");
  StoredShapes shapes{name};
  const int count = layer.GetLayerDefn()->GetFieldCount();
  for (int i = 0; i < count; ++i)
    shapes.fields.push_back({layer.GetLayerDefn()->GetFieldDefn(i)->GetNameRef()});
  shapes.fields.push_back({"z"});
  for (const auto& feature : layer) {
    if (feature->GetGeometryRef() == nullptr) continue;
    const std::unique_ptr<OGRGeometry> linear(feature->GetGeometryRef()->getLinearGeometry());
    std::vector<const OGRGeometry*> waiting{linear.get()};
    while (!waiting.empty()) {
      const OGRGeometry* part = waiting.back();
      waiting.pop_back();
      if (const auto* many = dynamic_cast<const OGRGeometryCollection*>(part)) {
        for (const OGRGeometry* member : *many) waiting.push_back(member);
      } else if (part != nullptr && add_shape(*part, shapes)) {
        for (int i = 0; i < count; ++i)
          shapes.fields[i].values.push_back(field_number(*feature, i));
        OGREnvelope3D box;
        part->getEnvelope(&box);
        shapes.fields.back().values.push_back(part->Is3D() != 0 ? (box.MinZ + box.MaxZ) / 2
                                                                : void_value);
      }
    }
  }
  errors.check();
  std::erase_if(shapes.fields, [](const StoredShapes::Field& field) {
    return std::ranges::none_of(field.values, [](double value) { return std::isfinite(value); });
  });
  if (const OGRSpatialReference* crs = layer.GetSpatialRef()) shapes.crs = horizontal_crs(*crs);
  return shapes;
}

/// Outlines count for more than open lines and points.
int worth_of(const StoredShapes& shapes) {
  const bool has_rings = std::ranges::any_of(
      shapes.lines, [](const auto& line) { return line.form.front() == line.form.back(); });
  if (has_rings || !shapes.polygons.empty()) return 2;
  return shapes.size() > 0 ? 1 : 0;
}

}  // namespace

StoredShapes read_gdal_shapes(GDALDataset& dataset, const Settings& settings,
                              const std::string& name) {
  const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
  StoredShapes chosen{name};
  int best = 1;
  std::vector<std::string> names;
  for (OGRLayer* layer : dataset.GetLayers()) {
    if (settings.has("layer")) {
      if (lower_case(layer->GetName()) == lower_case(settings.text("layer")))
        return layer_shapes(*layer, name);
      names.emplace_back(layer->GetName());
      continue;
    }
    StoredShapes shapes = layer_shapes(*layer, name);
    const int worth = worth_of(shapes);
    if (worth < best) continue;
    if (std::exchange(best, worth) < worth) names.clear();
    names.emplace_back(layer->GetName());
    chosen = std::move(shapes);
  }
  if (settings.has("layer")) {
    throw UsageError(fmt::format("--layer: {} has no {}{}", name, in_quotes(settings.text("layer")),
                                 did_you_mean(settings.text("layer"), names)));
  }
  if (names.size() > 1) {
    throw UsageError(fmt::format("{} has shapes in several layers; choose one with --layer: {}",
                                 name, join(names, ", ")));
  }
  return chosen;
}

}  // namespace terrane
