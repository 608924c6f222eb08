#include "generate/child/draft.hpp"

#include <tuple>

#include "geo/crs/measures.hpp"
#include "geo/raster/rasterising.hpp"
#include "schema/catalogue.hpp"

namespace terrane::child {

bool Draft::is_excerpt() const { return find_layer(parent, "inflows") != nullptr; }

void add_missing_layers(World& world) {
  for (const schema::LayerDefinition& layer : schema::catalogue()) {
    if (layer.worlds == schema::Worlds::all && find_layer(world, layer.name) == nullptr)
      world.layers.push_back(empty_layer(layer.name));
  }
}

Path in_cells(const Ground& ground, Path path) {
  // What lay on the edge must not come to lie a hair off it.
  const auto on_edge = [](double at, int cells) {
    constexpr double rounding = 1e-7;
    return std::abs(at) < rounding ? 0 : std::abs(at - cells) < rounding ? cells : at;
  };
  for (Point& point : path) {
    const Point at = ground.from_crs(point);
    point = {on_edge(at.x, ground.width()), on_edge(at.y, ground.height())};
  }
  return path;
}

std::vector<Path> rings_in_cells(const Ground& ground, const Feature& area) {
  std::vector<Path> rings;
  for (const Polygon& polygon : std::get<MultiPolygon>(area.geometry)) {
    for (const Path& ring : polygon) rings.push_back(in_cells(ground, ring));
  }
  return rings;
}

bool holds(const Feature& area, Point place) {
  int rings = 0;
  for (const Polygon& polygon : std::get<MultiPolygon>(area.geometry)) {
    for (const Path& ring : polygon) rings += ring_contains(ring, place) ? 1 : 0;
  }
  return rings % 2 == 1;
}

Array2D<int> labels_of(const Layer& areas, const Ground& ground) {
  std::vector<std::tuple<bool, double, int>> order;
  for (const Feature& area : areas.features) {
    const double km2 = crs_area_km2(ground, std::get<MultiPolygon>(area.geometry));
    const bool is_redrawn = std::abs(km2 - Row{areas, area}.finite("area_km2")) > 1e-4 * km2;
    order.emplace_back(is_redrawn, -km2, static_cast<int>(order.size()));
  }
  std::ranges::sort(order);
  Array2D<int> labels(ground.width(), ground.height(), no_node);
  for (const auto& [is_redrawn, size, index] : order)
    fill_rings(rings_in_cells(ground, areas.features[index]), index, labels);
  return labels;
}

}  // namespace terrane::child
