// One endless world for all of this folder's tests, and ways to read its tiles.
#pragma once

#include "formats/files/gzip.hpp"
#include "formats/tiles/mvt.hpp"
#include "generate/endless/endless_tiles.hpp"
#include "generate/endless/tile_context.hpp"
#include "output/tiles/source.hpp"

namespace terrane::endless {

// This planet has land on the antimeridian.
inline const std::string seed = "7";

inline const EndlessWorld& world() {
  static const EndlessWorld made(seed);
  return made;
}

inline const TileMaker& tiles() {
  static const auto made = endless_tiles(seed);
  return *made;
}

inline TileId tile_at(Point lonlat, int zoom) {
  const Point place = lonlat_to_map(lonlat) * tiles_across(zoom);
  return {zoom, floor_to_int(place.x), floor_to_int(place.y)};
}

inline Vector3 some_city(Random random) {
  const Root& root = world().root();
  return root.mesh.nodes[root.cities[random.below(root.cities.size())]].at;
}

inline Vector3 some_port(Random random) {
  const std::vector<Node>& nodes = world().root().mesh.nodes;
  std::vector<int> ports = world().root().cities;
  std::erase_if(ports, [&](int city) { return nodes[city].harbour_m == 0; });
  return nodes[ports[random.below(ports.size())]].at;
}

inline Area around(Vector3 place, int level, double cells) {
  return {place, cells * spacing_m(level) / radius_m};
}

/// Tests share their tiles, as one in a city takes up to a second.
inline std::string bytes_of(TileId id) {
  static Recent<TileId, std::string> made(1000);
  return *made.get(id, [&] {
    return std::make_shared<std::string>(encode_tile(tiles(), TileContent::vector, id));
  });
}

inline std::vector<Layer> layers_of(TileId id) { return decode_mvt(gunzipped(bytes_of(id))); }

inline std::vector<Feature> features_in(const std::vector<Layer>& layers, std::string_view name) {
  const auto found = std::ranges::find(layers, name, &Layer::name);
  return found == layers.end() ? std::vector<Feature>() : found->features;
}

inline bool covers(const std::vector<Feature>& areas, Point point) {
  int rings = 0;
  for (const Feature& area : areas) {
    for (const Polygon& polygon : std::get<MultiPolygon>(area.geometry)) {
      for (const Path& ring : polygon) rings += ring_contains(ring, point) ? 1 : 0;
    }
  }
  return rings % 2 == 1;
}

inline double distance_to(const std::vector<Feature>& lines, Point point, std::int64_t id = 0) {
  double least = std::numeric_limits<double>::max();
  for (const Feature& line : lines) {
    if (id != 0 && line.id != id) continue;
    const Path& path = std::get<Path>(line.geometry);
    for (std::size_t i = 1; i < path.size(); ++i) {
      least = std::min(least, distance_to_segment(point, path[i - 1], path[i]));
    }
  }
  return least;
}

/// Of the smaller cities, which are quicker to plan, that with the most water.
inline Vector3 city_on_a_great_river() {
  const Root& root = world().root();
  const auto discharge = [&](int city) {
    const Node& node = root.mesh.nodes[city];
    return node.population < 500'000 && node.harbour_m == 0 ? node.streamflow.m3s : 0;
  };
  return root.mesh.nodes[std::ranges::max(root.cities, {}, discharge)].at;
}

}  // namespace terrane::endless
