#include "output/tiles/selection.hpp"

#include <map>

#include "output/tiles/source.hpp"

namespace terrane {
namespace {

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

void space_out(MapLayer& map, int last_zoom, const schema::Spacing& spacing) {
  const std::vector<Feature>& features = map.layer.features;
  std::vector<std::pair<double, std::size_t>> order;
  for (const MapPath& path : map.paths) {
    order.emplace_back(-spacing.rank({map.layer, features[path.feature]}), order.size());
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
      if (!crowd.has_room(pixel, spacing.room({map.layer, features[path.feature]}))) continue;
      map.min_zooms[path.feature] = zoom;
      crowd.add(pixel);
    }
  }
}

int zoom_with_most_in(std::vector<int> zooms, int natural_zoom) {
  std::sort(zooms.begin(), zooms.end());
  // A handful of towns has room at any zoom, and says nothing of the world's scale.
  const int earliest = std::max(0, natural_zoom - 4);
  return zooms.empty() ? earliest : std::max(earliest, zooms[zooms.size() * 2 / 3]);
}

/// A tile that is too full is made coarser than its neighbours, which shows as a seam across a
/// city. So the least of a town's lines wait for the next zoom if any of its tiles would be
/// crowded.
void ease_crowded_towns(MapLayer& map, int first_zoom) {
  // At about 75 bytes each, they leave two fifths of a tile to the other layers.
  constexpr int most_lines_a_tile = 4000;
  const std::vector<int> usual_zooms = map.min_zooms;
  const auto town_of = [&](const MapPath& path) {
    return Row{map.layer, map.layer.features[path.feature]}.id("town_id");
  };
  for (int zoom = first_zoom; zoom < street_zoom - 1; ++zoom) {
    const auto tile_of = [&](const MapPath& path) {
      const Point at = path.points.front() * tiles_across(zoom);
      return std::pair(floor_to_int(at.x), floor_to_int(at.y));
    };
    std::map<std::pair<int, int>, int> lines;
    for (const MapPath& path : map.paths) {
      if (map.min_zooms[path.feature] <= zoom) ++lines[tile_of(path)];
    }
    // For each crowded town, the usual zoom of the lines that wait.
    std::map<std::int64_t, int> least;
    for (const MapPath& path : map.paths) {
      if (map.min_zooms[path.feature] != zoom || lines[tile_of(path)] <= most_lines_a_tile)
        continue;
      int& usual = least[town_of(path)];
      usual = std::max(usual, usual_zooms[path.feature]);
    }
    if (least.empty()) continue;
    for (const MapPath& path : map.paths) {
      const auto town = least.find(town_of(path));
      if (town != least.end() && usual_zooms[path.feature] == town->second)
        map.min_zooms[path.feature] = zoom + 1;
    }
  }
}

void select_layer(MapLayer& map, const schema::TileRule& rule, const schema::TileScale& scale) {
  const Layer& layer = map.layer;
  const int from = scale.zoom(rule.from);
  if (schema::find_definition(layer.name) != schema::find_tile_definition(layer.name)) {
    for (const Feature& label : layer.features) {
      const double area_km2 = as_number(field_of(layer, label.values, "area_km2"));
      map.min_zooms.push_back(scale.zoom_showing(area_km2, rule.label_pixels));
    }
  } else if (rule.spacing.rank != nullptr) {
    space_out(map, scale.natural_zoom, rule.spacing);
  } else {
    map.min_zooms = rule.min_zooms != nullptr ? rule.min_zooms(layer, scale)
                                              : std::vector(layer.features.size(), from);
  }
  const int earliest = rule.from.anchor == schema::Anchor::web ? from : 0;
  for (int& zoom : map.min_zooms) zoom = std::max(zoom, earliest);
  if (rule.from.anchor == schema::Anchor::web && layer.geometry_type == GeometryType::line &&
      std::ranges::count(layer.columns, "town_id", &Column::name) > 0)
    ease_crowded_towns(map, from);
}

}  // namespace

const schema::TileRule& tile_rule(const Layer& layer) {
  static const schema::TileRule plain;
  const schema::LayerDefinition* definition = schema::find_tile_definition(layer.name);
  return definition == nullptr ? plain : definition->tiles;
}

int choose_min_zooms(std::span<MapLayer> layers, const MapProjection& projection) {
  schema::TileScale scale{
      projection.natural_zoom(), std::max(0, projection.natural_zoom() - 2),
      projection.cell_side_m() / projection.cell_side() / vector_tile_pixels / 1000};
  for (const bool sets_overview : {true, false}) {
    for (MapLayer& map : layers) {
      const schema::TileRule& rule = tile_rule(map.layer);
      if (rule.spacing.sets_overview != sets_overview) continue;
      select_layer(map, rule, scale);
      if (sets_overview) scale.village_zoom = zoom_with_most_in(map.min_zooms, scale.natural_zoom);
    }
  }
  return scale.village_zoom;
}

}  // namespace terrane
