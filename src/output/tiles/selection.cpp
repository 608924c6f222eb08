#include "output/tiles/selection.hpp"

#include <map>
#include <set>

#include "schema/layers.hpp"
#include "schema/tiles/fields.hpp"

namespace terrane {
namespace {

struct MapScale {
  int natural_zoom = 0;
  int village_zoom = 0;
  double metres_per_unit = 0;

  /// The first zoom at which a length on the ground is so many pixels long.
  int zoom_showing(double length_km, double pixels) const {
    const double pixels_at_zero = length_km * 1000 / metres_per_unit * vector_tile_pixels;
    if (!(pixels_at_zero > 0)) return natural_zoom;
    return static_cast<int>(
        std::clamp(std::ceil(std::log2(pixels / pixels_at_zero)), 0.0, 1.0 * natural_zoom));
  }
};

double number_in(const Layer& layer, const Feature& feature, std::string_view field) {
  const double number = as_number(field_of(layer, feature.values, field));
  return std::isfinite(number) ? number : 0;
}

std::string_view text_in(const Layer& layer, const Feature& feature, std::string_view field) {
  return as_text(field_of(layer, feature.values, field));
}

template <class Rule>
void set_min_zooms(MapLayer& map, Rule zoom_of) {
  map.min_zooms.clear();
  for (const Feature& feature : map.layer.features) {
    map.min_zooms.push_back(std::max(0, zoom_of(feature)));
  }
}

/// The points on the map at one zoom, in pixels.
class Crowd {
 public:
  static constexpr double widest_room = 128;

  void add(Point pixel) { cells_[cell_of(pixel, 0, 0)].push_back(pixel); }

  bool has_room(Point pixel, double room) const {
    for (int near = 0; near < 9; ++near) {
      const auto cell = cells_.find(cell_of(pixel, near % 3 - 1, near / 3 - 1));
      if (cell == cells_.end()) continue;
      for (const Point other : cell->second) {
        if (length(other - pixel) < room) return false;
      }
    }
    return true;
  }

 private:
  static std::pair<int, int> cell_of(Point pixel, int right, int down) {
    return {floor_to_int(pixel.x / widest_room) + right,
            floor_to_int(pixel.y / widest_room) + down};
  }

  std::map<std::pair<int, int>, Path> cells_;
};

/// Lets points in, the highest `rank` first, once they are `room` pixels clear of those already in.
template <class Rank, class Room>
void space_out(MapLayer& map, int last_zoom, Rank rank, Room room) {
  const std::vector<Feature>& features = map.layer.features;
  std::vector<std::pair<double, std::size_t>> order;
  for (const MapPath& path : map.paths) {
    order.emplace_back(-rank(features[path.feature]), order.size());
  }
  std::sort(order.begin(), order.end());
  map.min_zooms.assign(features.size(), last_zoom);
  for (int zoom = 0; zoom < last_zoom; ++zoom) {
    const double pixels = vector_tile_pixels * tiles_across(zoom);
    Crowd crowd;
    for (const MapPath& path : map.paths) {
      if (map.min_zooms[path.feature] < zoom) crowd.add(path.points.front() * pixels);
    }
    for (const auto& [importance, index] : order) {
      const MapPath& path = map.paths[index];
      const Point pixel = path.points.front() * pixels;
      if (map.min_zooms[path.feature] < zoom) continue;
      if (!crowd.has_room(pixel, room(features[path.feature]))) continue;
      map.min_zooms[path.feature] = zoom;
      crowd.add(pixel);
    }
  }
}

int select_towns(MapLayer& towns, int natural_zoom) {
  const auto kind = [&](const Feature& town) { return text_in(towns.layer, town, "kind"); };
  constexpr double capital_bonus = 1e12;
  space_out(
      towns, natural_zoom,
      [&](const Feature& town) {
        return number_in(towns.layer, town, "population") +
               (kind(town) == "capital" ? capital_bonus : 0);
      },
      [&](const Feature& town) {
        return kind(town) == "village" ? 64.0 : kind(town) == "town" ? 48.0 : 38.0;
      });
  std::vector<int> zooms = towns.min_zooms;
  std::sort(zooms.begin(), zooms.end());
  // A handful of towns has room at any zoom, and says nothing of the world's scale.
  const int earliest = std::max(0, natural_zoom - 4);
  return zooms.empty() ? earliest : std::max(earliest, zooms[zooms.size() * 2 / 3]);
}

/// A river comes in whole, from its source, by the area that drains to its mouth. What it flows
/// into drains more, so the network is never broken.
void select_rivers(MapLayer& rivers, const MapScale& scale) {
  constexpr double basin_pixels = 20;
  const Layer& layer = rivers.layer;
  std::map<std::string_view, double> basin_km2;
  for (const Feature& reach : layer.features) {
    double& area = basin_km2[text_in(layer, reach, "name")];
    area = std::max(area, number_in(layer, reach, "upstream_km2"));
  }
  set_min_zooms(rivers, [&](const Feature& reach) {
    const std::string_view name = text_in(layer, reach, "name");
    const double area = name.empty() ? number_in(layer, reach, "upstream_km2") : basin_km2[name];
    return scale.zoom_showing(std::sqrt(area), basin_pixels);
  });
}

void select_roads(MapLayer& roads, const MapScale& scale) {
  set_min_zooms(roads, [&](const Feature& road) {
    const std::string_view road_class = text_in(roads.layer, road, "class");
    if (road_class == "highway") return scale.village_zoom - 3;
    if (road_class == "main" || road_class == "ferry") return scale.village_zoom - 2;
    return scale.village_zoom - (road_class == "ring" ? 1 : 0);
  });
}

/// Every fifth contour comes in a zoom before the rest.
void select_contours(MapLayer& contours, const MapScale& scale) {
  const auto level_of = [&](const Feature& line) {
    return number_in(contours.layer, line, "elevation_m");
  };
  std::set<double> levels;
  for (const Feature& line : contours.layer.features) levels.insert(level_of(line));
  double interval = std::numeric_limits<double>::infinity();
  for (auto level = levels.begin(); level != levels.end() && std::next(level) != levels.end();
       ++level) {
    interval = std::min(interval, *std::next(level) - *level);
  }
  set_min_zooms(contours, [&](const Feature& line) {
    const bool is_index = std::llround(level_of(line) / interval) % 5 == 0;
    return scale.natural_zoom - (is_index ? 1 : 0);
  });
}

/// For layers whose features all come in together.
int zoom_of_layer(std::string_view name, const MapScale& scale) {
  if (name == "junctions" || name == "bridges" || name == "inflows") return scale.natural_zoom;
  if (name == "cells" || name == "tiles") return scale.natural_zoom - 1;
  if (name == "watersheds") return scale.natural_zoom - 3;
  if (name == "railways" || name == "lava" || name == "ranges") return scale.village_zoom - 2;
  return 0;
}

void select_layer(MapLayer& map, const MapScale& scale) {
  constexpr double peak_room = 110;
  constexpr double labelled_area_pixels = 24;
  const Layer& layer = map.layer;
  if (layer.name == "rivers") {
    select_rivers(map, scale);
  } else if (layer.name == "roads") {
    select_roads(map, scale);
  } else if (layer.name == "contours") {
    select_contours(map, scale);
  } else if (layer.name == "peaks") {
    space_out(
        map, scale.natural_zoom,
        [&](const Feature& peak) { return number_in(layer, peak, "prominence_m"); },
        [](const Feature&) { return peak_room; });
  } else if (layer.name.ends_with("_labels")) {
    set_min_zooms(map, [&](const Feature& label) {
      return scale.zoom_showing(std::sqrt(number_in(layer, label, "area_km2")),
                                labelled_area_pixels / (layer.name == "lakes_labels" ? 3 : 1));
    });
  } else {
    set_min_zooms(map, [&](const Feature&) { return zoom_of_layer(layer.name, scale); });
  }
}

}  // namespace

int choose_min_zooms(std::span<MapLayer> layers, const MapProjection& projection) {
  MapScale scale{projection.natural_zoom(), std::max(0, projection.natural_zoom() - 2),
                 projection.cell_side_m() / projection.cell_side()};
  for (MapLayer& map : layers) {
    if (map.layer.name == "towns") scale.village_zoom = select_towns(map, scale.natural_zoom);
  }
  for (MapLayer& map : layers) {
    if (map.layer.name != "towns") select_layer(map, scale);
  }
  return scale.village_zoom;
}

}  // namespace terrane
