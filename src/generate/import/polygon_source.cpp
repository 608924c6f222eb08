#include "generate/import/polygon_source.hpp"

#include <fmt/format.h>
#include <ogrsf_frmts.h>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

Path ring_points(const OGRSimpleCurve& line) {
  Path ring;
  for (int i = 0; i < line.getNumPoints(); ++i) {
    if (std::isfinite(line.getX(i) + line.getY(i))) ring.push_back({line.getX(i), line.getY(i)});
  }
  if (!ring.empty() && ring.front() != ring.back()) ring.push_back(ring.front());
  return ring;
}

MultiPolygon layer_outlines(OGRLayer& layer) {
  MultiPolygon outlines;
  for (const auto& feature : layer) {
    if (feature->GetGeometryRef() == nullptr) continue;
    const std::unique_ptr<OGRGeometry> linear(feature->GetGeometryRef()->getLinearGeometry());
    std::vector<const OGRGeometry*> waiting{linear.get()};
    while (!waiting.empty()) {
      const OGRGeometry* part = waiting.back();
      waiting.pop_back();
      if (const auto* many = dynamic_cast<const OGRGeometryCollection*>(part)) {
        for (const OGRGeometry* member : *many) waiting.push_back(member);
      } else if (const auto* polygon = dynamic_cast<const OGRPolygon*>(part)) {
        Polygon& rings = outlines.emplace_back();
        for (const OGRLinearRing* ring : *polygon) rings.push_back(ring_points(*ring));
      } else if (const auto* line = dynamic_cast<const OGRLineString*>(part)) {
        if (line->get_IsClosed() != 0) outlines.push_back({ring_points(*line)});
      }
    }
  }
  std::erase_if(outlines,
                [](const Polygon& rings) { return rings.empty() || rings[0].size() < 4; });
  return outlines;
}

/// The layer that was asked for, or the only one with outlines.
std::pair<OGRLayer*, MultiPolygon> chosen_outlines(GDALDataset& dataset, const Settings& settings,
                                                   const std::string& name) {
  const GdalErrors errors("read " + name + ", which is damaged or cut short");
  std::pair<OGRLayer*, MultiPolygon> chosen;
  std::vector<std::string> names;
  for (OGRLayer* layer : dataset.GetLayers()) {
    MultiPolygon outlines = layer_outlines(*layer);
    errors.check();
    if (outlines.empty()) continue;
    names.emplace_back(layer->GetName());
    chosen = {layer, std::move(outlines)};
    if (settings.has("layer") && lower_case(names.back()) == lower_case(settings.text("layer")))
      return chosen;
  }
  if (names.empty())
    throw Error(name + " holds no polygon or closed line; draw the land as polygons");
  if (settings.has("layer")) {
    throw UsageError(fmt::format("--layer: {} has no polygons in {}{}", name,
                                 in_quotes(settings.text("layer")),
                                 did_you_mean(settings.text("layer"), names)));
  }
  if (names.size() > 1) {
    throw UsageError(fmt::format("{} has polygons in several layers; choose one with --layer: {}",
                                 name, join(names, ", ")));
  }
  return chosen;
}

/// Marks the cells whose centres lie inside. The rings are in the source's pixels.
void paint_rings(const Polygon& rings, Excerpt part, Array2D<float>& field) {
  const auto in_cells = [&](Point pixel) {
    return (pixel - Point{1.0 * part.column, 1.0 * part.row}) * (1.0 / part.step) - Point{0.5, 0.5};
  };
  const auto first_from = [](double place, int limit) {
    return static_cast<int>(std::clamp<double>(std::ceil(place), 0, limit));
  };
  std::vector<std::pair<int, int>> crossings;
  for (const Path& ring : rings) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point from = in_cells(ring[i - 1]);
      const Point to = in_cells(ring[i]);
      const int end = first_from(std::max(from.y, to.y), field.height);
      for (int row = first_from(std::min(from.y, to.y), field.height); row < end; ++row) {
        const double across = mix(from.x, to.x, (row - from.y) / (to.y - from.y));
        crossings.emplace_back(row, first_from(across, field.width));
      }
    }
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const auto [row, first] = crossings[i];
    for (int column = first; column < crossings[i + 1].second; ++column) field.at(column, row) = 1;
  }
}

Box outline_bounds(const MultiPolygon& outlines) {
  Box box;
  for (const Polygon& rings : outlines) {
    for (const Point point : rings.front()) box.add(point);
  }
  return box;
}

}  // namespace

SourceRaster polygon_source(GDALDataset& dataset, const Settings& settings, SourceRaster source) {
  constexpr double sea_margin = 0.12;
  constexpr int pixels_across = 1 << 20;
  auto [layer, outlines] = chosen_outlines(dataset, settings, source.name);
  Box box = outline_bounds(outlines);
  const Point sides = box.high - box.low;
  if (!std::isnormal(sides.x * sides.y))
    throw Error("the polygons of " + source.name + " have no area; draw the land as polygons");

  // GeoJSON claims to be in degrees whatever it holds.
  const OGRSpatialReference* crs = layer->GetSpatialRef();
  const bool claims_degrees = crs != nullptr && crs->IsGeographic() != 0;
  const bool in_degrees = claims_degrees && std::max(-box.low.y, box.high.y) <= 90 &&
                          std::max(-box.low.x, box.high.x) <= 360;
  if (crs != nullptr && claims_degrees == in_degrees) source.crs = horizontal_crs(*crs);

  const double margin = sea_margin * std::max(sides.x, sides.y);
  box = {box.low - Point{margin, margin}, box.high + Point{margin, margin}};
  if (in_degrees) {
    box.low.y = std::max(box.low.y, -90.0);
    box.high.y = std::min(box.high.y, 90.0);
  }
  const double pixel = std::max(box.high.x - box.low.x, box.high.y - box.low.y) / pixels_across;
  source.content = SourceRaster::Content::polygons;
  source.width = static_cast<int>((box.high.x - box.low.x) / pixel);
  source.height = static_cast<int>((box.high.y - box.low.y) / pixel);
  source.transform = {box.low.x, pixel, 0, box.high.y, 0, -pixel};
  Geometry in_pixels = std::move(outlines);
  for_each_point(in_pixels, [&](Point& point) {
    point = Point{point.x - box.low.x, box.high.y - point.y} * (1 / pixel);
  });
  source.read = [land = std::get<MultiPolygon>(std::move(in_pixels))](Excerpt part) {
    Reading reading{Array2D<float>(part.columns(), part.rows()), 0, 1};
    for (const Polygon& rings : land) paint_rings(rings, part, reading.values);
    return reading;
  };
  return source;
}

}  // namespace terrane
