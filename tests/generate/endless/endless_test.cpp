#include <boost/test/unit_test.hpp>
#include <set>

#include "base/text.hpp"
#include "generate/endless/landform.hpp"
#include "generate/endless/sample_world.hpp"
#include "generate/endless/towns.hpp"
#include "geo/graph/cost_distance.hpp"
#include "schema/layers.hpp"

namespace terrane::endless {
namespace {

/// Tiles of every zoom at cities, and some on the antimeridian and in the far north.
std::vector<TileId> sample_tiles() {
  std::vector<TileId> ids{{0, 0, 0}};
  for (int zoom = 2; zoom <= last_zoom; zoom += 2) {
    ids.push_back(tile_at(to_lonlat(some_city(Random("tiles").of(zoom))), zoom));
  }
  double most_peopled = -1;
  double latitude = 0;
  for (const Node& node : world().root().mesh.nodes) {
    if (node.at.x > 0 || std::abs(node.at.y) > 0.005 || !node.is_dry()) continue;
    if (std::abs(node.at.z) > 0.99 || node.population + node.shore_m / 1e6 <= most_peopled)
      continue;
    most_peopled = node.population + node.shore_m / 1e6;
    latitude = to_lonlat(node.at).y;
  }
  BOOST_REQUIRE(most_peopled >= 0);
  for (const int zoom : {3, 9, 15}) {
    ids.push_back(tile_at({179.9999, latitude}, zoom));
    ids.push_back(tile_at({Random("north").of(zoom).between(-180, 180), 84}, zoom));
  }
  return ids;
}

/// Checks that where one tile's lines cross a side, the next tile's pass too. Returns how many do.
int check_side(TileId id, TileId next, double Point::*axis) {
  const std::vector<Layer> here = layers_of(id);
  const std::vector<Layer> there = layers_of(next);
  int crossings = 0;
  for (const char* name : {"rivers", "roads", "streets", "railways", "coast", "borders"}) {
    const std::vector<Feature> beyond = features_in(there, name);
    for (const Feature& line : features_in(here, name)) {
      const Path& path = std::get<Path>(line.geometry);
      for (std::size_t i = 1; i < path.size(); ++i) {
        const double before = path[i - 1].*axis - tile_extent;
        const double after = path[i].*axis - tile_extent;
        if (before * after >= 0) continue;
        Point point = mix(path[i - 1], path[i], before / (before - after));
        if (!Box{{0, 0}, {tile_extent + 1, tile_extent + 1}}.contains(point)) continue;
        point.*axis = 0;
        BOOST_TEST(distance_to(beyond, point, line.id) < 1.5,
                   name << " break at the side of " << id.z << "/" << id.x << "/" << id.y);
        ++crossings;
      }
    }
  }
  return crossings;
}

// It comes first, so that its tiles are made side by side.
BOOST_AUTO_TEST_CASE(order_and_threads_change_no_byte) {
  const std::vector<TileId> ids = sample_tiles();
  const auto content = [](int index) {
    return index % 4 == 3 ? TileContent::terrarium : TileContent::vector;
  };
  std::vector<std::string> side_by_side(ids.size());
  parallel_for(static_cast<int>(ids.size()), [&](int i) {
    side_by_side[i] = content(i) == TileContent::vector ? bytes_of(ids[i])
                                                        : encode_tile(tiles(), content(i), ids[i]);
  });
  with_threads(1, [&] {
    const auto fresh = endless_tiles(seed);
    for (int i = static_cast<int>(ids.size()) - 1; i >= 0; --i)
      BOOST_TEST((encode_tile(*fresh, content(i), ids[i]) == side_by_side[i]));
  });
}

BOOST_AUTO_TEST_CASE(lines_meet_across_tile_edges) {
  int crossings = 0;
  for (const TileId id : sample_tiles()) {
    crossings += check_side(id, {id.z, (id.x + 1) % (1 << id.z), id.y}, &Point::x);
    if (id.y + 1 < 1 << id.z) crossings += check_side(id, {id.z, id.x, id.y + 1}, &Point::y);
  }
  BOOST_TEST(crossings > 200);
}

BOOST_AUTO_TEST_CASE(heights_are_the_same_bits_from_either_side_of_a_tile_edge) {
  for (const TileId id : sample_tiles()) {
    const Array2D<float> here = tiles().heights(id, 1);
    const Array2D<float> east = tiles().heights({id.z, (id.x + 1) % (1 << id.z), id.y}, 0);
    int differing = 0;
    for (int i = 0; i < raster_tile_pixels; ++i) {
      differing += here.at(raster_tile_pixels + 1, i + 1) != east.at(0, i) ? 1 : 0;
    }
    if (id.y + 1 < 1 << id.z) {
      const Array2D<float> south = tiles().heights({id.z, id.x, id.y + 1}, 0);
      for (int i = 0; i < raster_tile_pixels; ++i) {
        differing += here.at(i + 1, raster_tile_pixels + 1) != south.at(i, 0) ? 1 : 0;
      }
    }
    BOOST_TEST(differing == 0, differing << " differ at " << id.z << "/" << id.x << "/" << id.y);
  }
}

BOOST_AUTO_TEST_CASE(a_small_patch_agrees_with_a_large_one_round_it) {
  for (int trial = 0; trial < 28; ++trial) {
    const int level = 1 + trial % level_at(last_zoom);
    const Area area = around(some_city(Random("patches").of(trial)), level, 6);
    const auto contents = [&](const Patch& patch) {
      std::set<std::tuple<std::uint64_t, double, float, float, float, int>> all;
      for (const Node& node : patch.nodes) {
        if (area.distance(node.at) > 0) continue;
        all.emplace(node.key.bits(), node.at.x, node.height_m, node.shore_m, node.streamflow.m3s,
                    node.population + floor_to_int(node.channel_m + node.prominence_m));
      }
      for (const Leg& leg : patch.legs) {
        if (area.distance(leg.from.at) > 0 && area.distance(leg.to.at) > 0) continue;
        all.emplace(leg.route.bits(), leg.from.at.x + leg.to.at.x, leg.from.height_m,
                    leg.to.height_m, 0, 0);
      }
      return all;
    };
    const auto small = contents(world().patch(area, level, Margin::least));
    BOOST_TEST(small.size() > 20);
    // Straight from the root, and not from a patch that the world keeps.
    BOOST_TEST(
        (small == contents(deepened(world().root().mesh, around(area.centre, level, 30), level))),
        "trial " << trial);
  }
}

BOOST_AUTO_TEST_CASE(the_mesh_does_not_fold_so_rivers_cannot_cross) {
  int folded = 0;
  for (int level = 0; level <= level_at(last_zoom); ++level) {
    const Area area = around(some_city(Random("folds").of(level)), level,
                             level == last_town_level + 1 ? 250 : 40);
    const Patch patch = world().patch(area, level);
    for (int edge = 0; edge < patch.edge_count(); edge += 3) {
      const Vector3 a = patch.nodes[patch.origin[edge]].at;
      const Vector3 normal =
          cross(patch.nodes[patch.target(edge)].at - a, patch.nodes[patch.apex(edge)].at - a);
      folded += area.distance(a) <= 0 && dot(normal, a) <= 0 ? 1 : 0;
    }
  }
  BOOST_TEST(folded == 0);
}

BOOST_AUTO_TEST_CASE(towns_and_forests_are_on_land_and_towns_hold_still_as_the_zoom_grows) {
  int towns = 0;
  for (const TileId id : sample_tiles()) {
    const std::vector<Layer> layers = layers_of(id);
    const std::vector<Feature> ocean = features_in(layers, "ocean");
    const std::vector<Feature> lakes = features_in(layers, "lakes");
    const std::vector<Feature> forests = features_in(layers, "forests");
    for (int i = 0; i < 200; ++i) {
      const Point point =
          Point{Random().of(i).uniform(), Random().of(i).of(0).uniform()} * tile_extent;
      BOOST_TEST(!(covers(forests, point) && (covers(ocean, point) || covers(lakes, point))));
    }
    if (id.z == last_zoom) continue;
    const std::vector<Feature> closer =
        features_in(layers_of({id.z + 1, 2 * id.x, 2 * id.y}), "towns");
    for (const Feature& town : features_in(layers, "towns")) {
      const Point point = std::get<Point>(town.geometry);
      if (!Box{{0, 0}, {tile_extent, tile_extent}}.contains(point)) continue;
      BOOST_TEST(!(covers(ocean, point) || covers(lakes, point)));
      ++towns;
      if (std::max(point.x, point.y) > tile_extent / 2.0) continue;
      const auto same = std::ranges::find(closer, town.id, &Feature::id);
      BOOST_REQUIRE(same != closer.end());
      BOOST_TEST(length(std::get<Point>(same->geometry) - point * 2) < 2.2);
      BOOST_TEST((same->values == town.values));
    }
  }
  BOOST_TEST(towns > 100);
}

std::vector<Node> sample_towns(int cities) {
  std::vector<Node> towns;
  for (int trial = 0; trial < cities; ++trial) {
    const Area area = around(some_city(Random("towns").of(trial)), last_town_level, 3);
    for (const Node& node : world().patch(area, last_town_level).nodes) {
      if (node.population > 0 && area.distance(node.at) <= 0) towns.push_back(node);
    }
  }
  BOOST_REQUIRE(towns.size() > 30);
  return towns;
}

BOOST_AUTO_TEST_CASE(at_the_deepest_zoom_a_town_is_beside_its_river_and_not_in_it) {
  constexpr int level = finest_relief_level;
  for (const Node& town : sample_towns(6)) {
    const Patch patch = world().patch(around(town.at, level, 1), level);
    BOOST_TEST((SpotReader(patch).at(town.at).surface == Surface::dry));
    int wetting = 0;
    for (const Node& node : patch.nodes) {
      if (!is_shown(node.streamflow, last_zoom)) continue;
      wetting += metres_between(node.at, town.at) <= river_width_m(node.streamflow.m3s) / 2 ? 1 : 0;
    }
    BOOST_TEST(wetting == 0, world().names().full_name(town) << " is in a river");
  }
}

/// The banks alone, as the streets of so many cities would take a minute.
std::vector<Feature> banks_in(TileId id, const Patch& patch) {
  VectorTile tile(id);
  add_river_areas(patch, tile);
  return features_in(decode_mvt(encode_mvt(std::move(tile).finish())), "river_areas");
}

BOOST_AUTO_TEST_CASE(no_town_on_a_wide_river_lies_between_its_banks) {
  int towns = 0;
  std::vector<int> cities = world().root().cities;
  const std::vector<Node>& root = world().root().mesh.nodes;
  std::erase_if(cities, [&](int city) { return root[city].streamflow.m3s < 200; });
  for (int trial = 0; trial < 50; ++trial) {
    const Area area = around(root[cities[trial * cities.size() / 50]].at, last_town_level, 3);
    // Straight from the root, as no two of these places could share a base.
    const Patch coarse =
        deepened(world().root().mesh, around(area.centre, last_town_level, 4), last_town_level);
    for (const Node& town : coarse.nodes) {
      if (town.population == 0 || town.streamflow.m3s < 200 || area.distance(town.at) > 0) continue;
      const TileId id = tile_at(to_lonlat(town.at), 13);
      const Area to_far_banks{town.at, widest_river_m / radius_m};
      const auto rivers =
          banks_in(id, deepened(coarse, to_far_banks, level_at(id.z), Margin::least));
      towns += rivers.empty() ? 0 : 1;
      BOOST_TEST(!covers(rivers, on_tile(town.at, id)), world().names().full_name(town));
    }
  }
  BOOST_TEST(towns > 30);
}

BOOST_AUTO_TEST_CASE(any_town_is_found_from_its_full_name_however_it_is_typed) {
  for (const Node& town : sample_towns(6)) {
    const std::string name = world().names().full_name(town);
    for (const std::string& typed : {name, upper_case(replaced(name, ",", " "))}) {
      const std::vector<Place> found = tiles().search(typed, 5);
      BOOST_TEST((std::ranges::count(found, to_lonlat(town.at), &Place::lonlat) == 1), typed);
    }
  }
  for (const char* nonsense : {",", "a b c", "Ashford, Nowhere Vale", "é, é é", "x"}) {
    BOOST_TEST(tiles().search(nonsense, 5).empty());
  }
}

BOOST_AUTO_TEST_CASE(
    a_river_followed_from_patch_to_patch_never_climbs_or_shrinks_and_ends_in_water) {
  int patches = 0;
  for (int trial = 0; trial < 10; ++trial) {
    const int level = 1 + trial;
    // From as far inland as a few hundred nodes can cover.
    Vector3 place = (level < 7 ? some_city : some_port)(Random("rivers").of(trial));
    for (int step = 0; step <= level; ++step) {
      const Patch patch = world().patch(around(place, step, 4), step);
      const auto remoteness = [&](const Node& node) {
        const double cells = metres_between(node.at, place) / spacing_m(step);
        return node.is_dry() && cells < 4 ? node.height_m : unreachable;
      };
      if (step + 5 < level) place = std::ranges::min(patch.nodes, {}, remoteness).at;
    }
    std::optional<Node> last;
    while (!last || last->is_dry()) {
      BOOST_REQUIRE(++patches < 2000);
      const Area area = around(place, level, 25);
      const Patch patch = world().patch(area, level);
      const Node* node = &*std::ranges::min_element(
          patch.nodes, {}, [&](const Node& one) { return length(one.at - place); });
      BOOST_REQUIRE(!last || node->key.bits() == last->key.bits());
      while (node->is_dry() && area.distance(node->at) <= 0) {
        BOOST_REQUIRE(node->receiver != no_node);
        const Node& next = patch.nodes[node->receiver];
        BOOST_REQUIRE(next.height_m <= node->height_m);
        BOOST_REQUIRE(!next.is_dry() || next.streamflow.m3s >= node->streamflow.m3s);
        node = &next;
      }
      last = *node;
      place = node->at;
    }
  }
  BOOST_TEST(patches > 20);
}

BOOST_AUTO_TEST_CASE(few_confluences_have_three_rivers) {
  const Area area = around(city_on_a_great_river(), 5, 70);
  const Patch patch = world().patch(area, 5, Margin::least);
  std::vector<int> rivers(patch.size());
  for (const Node& node : patch.nodes) {
    if (node.receiver != no_node && area.distance(node.at) <= 0 &&
        node.outflow.km2 > 30 * cell_km2(5))
      ++rivers[node.receiver];
  }
  const auto with = [&](int least) {
    return std::ranges::count_if(rivers, [&](int count) { return count >= least; });
  };
  BOOST_TEST(with(2) > 100);
  BOOST_TEST(with(3) < with(2) / 4);
  BOOST_TEST(with(4) <= with(2) / 100);
}

BOOST_AUTO_TEST_CASE(a_wide_rivers_banks_meet_across_tile_edges) {
  int wet = 0;
  for (const int zoom : {river_area_zoom, 14, last_zoom}) {
    const TileId middle = tile_at(to_lonlat(city_on_a_great_river()), zoom);
    std::map<std::uint64_t, std::vector<Feature>> made;
    const auto banks = [&](TileId id) -> const std::vector<Feature>& {
      const auto [found, is_new] = made.try_emplace(tile_number(id));
      if (is_new) found->second = banks_in(id, patch_for_banks(world(), id));
      return found->second;
    };
    for (int i = 0; i < 12; ++i) {
      const TileId id{zoom, middle.x - 2 + i % 4, middle.y - 1 + i / 4};
      const auto& here = banks(id);
      const auto& east = banks({zoom, id.x + 1, id.y});
      int differing = 0;
      for (double y = 0.5; y < tile_extent; y += 16) {
        wet += covers(here, {tile_extent, y}) ? 1 : 0;
        differing += covers(here, {tile_extent, y}) != covers(east, {0, y}) ? 1 : 0;
      }
      // Rounding may move a bank past one sample.
      BOOST_TEST(differing <= 1);
    }
  }
  BOOST_TEST(wet > 200);
}

BOOST_AUTO_TEST_CASE(a_road_crosses_a_river_only_on_a_bridge) {
  int crossings = 0;
  for (int trial = 0; trial < 4; ++trial) {
    const auto layers = layers_of(
        tile_at(to_lonlat(some_city(Random("bridges").of(trial))), bridge_zoom + trial / 2));
    const std::vector<Feature> bridges = features_in(layers, "bridges");
    const std::vector<Feature> rivers = features_in(layers, "rivers");
    for (const Feature& road : features_in(layers, "roads")) {
      const Path& path = std::get<Path>(road.geometry);
      for (const Feature& river : rivers) {
        const Path& stream = std::get<Path>(river.geometry);
        if (!bounds(path).meets(bounds(stream))) continue;
        for (std::size_t i = 1; i < path.size(); ++i) {
          for (std::size_t j = 1; j < stream.size(); ++j) {
            const auto point = intersection(path[i - 1], path[i], stream[j - 1], stream[j]);
            if (!point || !Box{{0, 0}, {tile_extent, tile_extent}}.contains(*point)) continue;
            // Rounding moves a glancing crossing, and makes one of a near miss.
            const Point a = path[i] - path[i - 1];
            const Point b = stream[j] - stream[j - 1];
            const double clear =
                std::min({length(*point - path[i]), length(*point - path[i - 1]),
                          length(*point - stream[j]), length(*point - stream[j - 1])});
            if (clear < 4 || std::abs(cross(a, b)) < 0.4 * length(a) * length(b)) continue;
            ++crossings;
            BOOST_TEST(std::ranges::any_of(bridges, [&](const Feature& bridge) {
              return length(std::get<Point>(bridge.geometry) - *point) < 4;
            }));
          }
        }
      }
    }
  }
  BOOST_TEST(crossings > 10);
}

}  // namespace
}  // namespace terrane::endless
