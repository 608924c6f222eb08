#include "generate/rebuild/renames.hpp"

#include <map>
#include <set>
#include <tuple>

#include "base/disjoint_sets.hpp"
#include "geo/crs/ground.hpp"
#include "geo/geometry/noding.hpp"
#include "schema/editing.hpp"

namespace terrane::rebuild {

namespace {

using Group = std::vector<Feature*>;

/// Where a group has several names, all take the rarest, unless that is the one known to be `old`.
void spread_new_name(const Layer& layer, const Group& group, std::string_view old = "") {
  std::map<std::string, int> uses;
  for (const Feature* feature : group) ++uses[Row{layer, *feature}.string("name")];
  if (uses.size() < 2) return;
  const auto newest = std::ranges::min_element(uses, {}, [&](const auto& use) {
    return std::tuple(use.first.empty(), use.first == old, use.second);
  });
  for (Feature* feature : group) set_field(layer, *feature, "name", newest->first);
}

/// A river keeps its name to its source, so a reach that none of its feeders shares a name with is
/// where a new name ends. In an excerpt a river may also begin there, so the old name must be seen
/// to go on below.
void rename_rivers(Layer& rivers, const Layer& basins, bool is_excerpt) {
  std::map<std::int64_t, std::vector<int>> feeders;
  const auto row = [&](int reach) { return Row{rivers, rivers.features[reach]}; };
  std::map<std::int64_t, int> index_of;
  for (int reach = 0; reach < std::ssize(rivers.features); ++reach) {
    feeders[row(reach).id("next_id")].push_back(reach);
    index_of[rivers.features[reach].id] = reach;
  }
  std::map<std::int64_t, std::string> basin_names;
  for (const Feature& basin : basins.features)
    basin_names[basin.id] = Row{basins, basin}.text("name");
  DisjointSets stems(rivers.features.size());
  for (int reach = 0; reach < std::ssize(rivers.features); ++reach) {
    const Row own = row(reach);
    const std::vector<int>& above = feeders[own.feature.id];
    if (above.empty()) continue;
    const int stem = std::ranges::max(above, {}, [&](int feeder) {
      return std::pair(row(feeder).text("name") == own.text("name"),
                       row(feeder).finite("discharge_m3s"));
    });
    const std::string_view name = row(stem).text("name");
    const auto next = index_of.find(own.id("next_id"));
    const bool goes_on =
        name == (next != index_of.end() ? row(next->second).text("name")
                                        : std::string_view(basin_names[own.id("watershed_id")]));
    if (!is_excerpt || name == own.text("name") || goes_on) stems.join(reach, stem);
    if (goes_on && next != index_of.end()) stems.join(reach, next->second);
  }
  std::map<int, Group> groups;
  for (int reach = 0; reach < std::ssize(rivers.features); ++reach)
    groups[stems.root(reach)].push_back(&rivers.features[reach]);
  for (const auto& [first, group] : groups)
    spread_new_name(rivers, group, basin_names[row(first).id("watershed_id")]);
}

void rename_routes(Layer& roads) {
  std::map<std::string, Group> routes;
  for (Feature& road : roads.features) {
    if (Row{roads, road}.has("ref")) routes[Row{roads, road}.string("ref")].push_back(&road);
  }
  for (const auto& [ref, group] : routes) spread_new_name(roads, group);
}

/// A house whose street is no longer beside it tells what that street is called now.
void rename_addresses(World& world) {
  constexpr double beside_m = 45;
  Layer& buildings = layer_in(world, "buildings");
  Layer& streets = layer_in(world, "streets");
  std::vector<Path> lines;
  std::vector<std::string> names;
  for (const Layer* layer : {&streets, &layer_in(world, "roads")}) {
    for (const Feature& way : layer->features) {
      lines.push_back(std::get<Path>(way.geometry));
      names.push_back(Row{*layer, way}.string("name"));
    }
  }
  using Address = std::pair<std::int64_t, std::string>;
  const auto address_of = [&](const Feature& building) {
    return Address(Row{buildings, building}.id("town_id"),
                   Row{buildings, building}.string("street"));
  };
  std::set<Address> in_use;
  for (const Feature& building : buildings.features) in_use.insert(address_of(building));
  const SegmentIndex index(lines);
  const Ground ground(world.grid);
  // For each old name, the houses that still have it beside them, and those that have another.
  std::map<Address, std::map<std::string, int>> votes;
  for (const Feature& building : buildings.features) {
    const Point at = std::get<MultiPolygon>(building.geometry)[0][0][0];
    const double reach =
        beside_m * world.grid.cell_height / ground.shape(ground.from_crs(at)).height_m;
    const Address old = address_of(building);
    const auto own = [&](int way) { return names[way] == old.second; };
    if (nearest_on_lines(at, 2 * reach, lines, index, own)) continue;
    const auto renamed = nearest_on_lines(at, reach, lines, index, [&](int way) {
      return !names[way].empty() && !in_use.contains({old.first, names[way]});
    });
    // A farm lies far from the lane of its address.
    if (renamed && !nearest_on_lines(at, 6 * reach, lines, index, [&](int way) {
          return own(way) && Row{buildings, building}.text("kind") == "farm";
        }))
      ++votes[old][names[renamed->line]];
  }
  const auto rename = [&](Layer& layer, const char* field) {
    for (Feature& feature : layer.features) {
      const auto found =
          votes.find({Row{layer, feature}.id("town_id"), Row{layer, feature}.string(field)});
      if (found != votes.end())
        set_field(
            layer, feature, field,
            std::ranges::max_element(found->second, {}, &std::pair<const std::string, int>::second)
                ->first);
    }
  };
  rename(buildings, "street");
  rename(streets, "name");
}

}  // namespace

void complete_renames(World& world) {
  rename_rivers(layer_in(world, "rivers"), world.layer("watersheds"),
                find_layer(world, "inflows") != nullptr);
  rename_routes(layer_in(world, "roads"));
  if (!world.layer("buildings").features.empty()) rename_addresses(world);
}

}  // namespace terrane::rebuild
