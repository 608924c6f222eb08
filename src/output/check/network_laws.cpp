#include <algorithm>
#include <map>
#include <set>

#include "base/disjoint_sets.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "output/check/laws.hpp"
#include "output/check/lines.hpp"

namespace terrane::check {
namespace {

/// How near, in cells, a point must be to count as lying on a line.
constexpr double on_line_cells = 0.01;

void check_reach_links(Audit& audit) {
  const Layer& rivers = audit.world.layer("rivers");
  const Lookup by_id(rivers);
  const auto each_link = [&](const char* fault,
                             const std::function<bool(const Row&, const Row&)>& holds) {
    audit.each_row("rivers", fault, [&](const Row& row) {
      const std::optional<Row> next = by_id.follow(row, "next_id");
      return !next || holds(row, *next);
    });
  };
  each_link("that do not end on the next one's start", [&](const Row& row, const Row& next) {
    return audit.is_same_place(row.path().back(), next.path().front());
  });
  each_link("that are larger than the next", [](const Row& row, const Row& next) {
    return row.number("discharge_m3s") <= next.number("discharge_m3s") &&
           row.number("upstream_km2") <= next.number("upstream_km2");
  });
  each_link("that flow into another watershed", [](const Row& row, const Row& next) {
    return row.id("watershed_id") == next.id("watershed_id");
  });
  audit.each_row("rivers", "that climb", [](const Row& row) {
    return row.number("to_elevation_m") <= row.number("from_elevation_m");
  });

  std::map<std::int64_t, std::multiset<std::int64_t>> feeding_orders;
  std::map<std::string_view, int> mouths_by_name;
  for (const Feature& feature : rivers.features) {
    const Row row{rivers, feature};
    const std::optional<Row> next = by_id.follow(row, "next_id");
    if (next) feeding_orders[next->feature.id].insert(row.id("strahler"));
    // A river that leaves an excerpt may come back.
    if ((!next || next->text("name") != row.text("name")) && !audit.is_near_cut(row.path().back()))
      ++mouths_by_name[row.text("name")];
  }
  audit.each_row("rivers", "with a wrong Strahler order", [&](const Row& row) {
    const auto& orders = feeding_orders[row.feature.id];
    if (orders.empty()) return row.id("strahler") == 1;
    return row.id("strahler") == *orders.rbegin() + (orders.count(*orders.rbegin()) > 1 ? 1 : 0);
  });
  audit.each_row("rivers", "whose name is missing or another river's", [&](const Row& row) {
    return !row.text("name").empty() && mouths_by_name[row.text("name")] <= 1;
  });
}

void check_mouths(Audit& audit) {
  const double reach = on_line_cells * audit.cell_side();
  const Layer& lakes = audit.world.layer("lakes");
  const ShapeIndex lake_shapes(lakes);
  const ShapeIndex coast(audit.world.layer("coast"));
  const ShapeIndex ocean(audit.world.layer("ocean"));
  const GeosGeometry edge = rectangle(bounds(audit.grid())).boundary();
  const auto around = [&](Point point) {
    return rectangle({point - Point{reach, reach}, point + Point{reach, reach}});
  };
  audit.each_row("rivers", "that end on no coast, edge or endorheic lake", [&](const Row& row) {
    if (row.has("next_id")) return true;
    const Point end = row.path().back();
    const GeosGeometry spot = around(end);
    if (!coast.meeting(spot).empty()) return true;
    const auto is_in_closed_lake = [&](const GeosGeometry& place) {
      return std::ranges::any_of(lake_shapes.meeting(place), [&](const Feature* lake) {
        return Row{lakes, *lake}.number("endorheic") != 0;
      });
    };
    if (!edge.meets(spot)) return is_in_closed_lake(spot);
    const GeosGeometry across_seam = around({-end.x, end.y});
    return audit.wrap() == Wrap::none || !ocean.meeting(across_seam).empty() ||
           is_in_closed_lake(across_seam);
  });
}

void check_channels(Audit& audit) {
  const auto& flux = audit.cells<float>("flux");
  const double threshold = audit.world.river_threshold_m3s;
  const Mask land = audit.land();
  const Mask channel =
      audit.mask([&](int cell) { return land[cell] != 0 && flux[cell] >= threshold; });
  const Mask drawn = audit.touched_by("rivers");
  const Mask lakes = audit.near(audit.touched_by("lakes"), 1);
  const Mask near_drawn = audit.near(drawn, 2);
  const Mask near_channel = audit.near(channel, 2);
  // A channel that starts at the shore or the edge is too short to draw.
  const Mask rim = audit.near(audit.mask([&](int cell) {
    const int column = cell % land.width;
    const int row = cell / land.width;
    return land[cell] == 0 || column == 0 || row == 0 || column == land.width - 1 ||
           row == land.height - 1;
  }),
                              2);
  audit.each_cell("above the river threshold with no river", [&](int cell) {
    return channel[cell] == 0 || (near_drawn[cell] | lakes[cell] | rim[cell]) != 0;
  });
  audit.each_cell("under a river but far from a channel", [&](int cell) {
    return drawn[cell] == 0 || (near_channel[cell] | lakes[cell]) != 0;
  });

  Array2D<float> discharge(land.width, land.height);
  discharge.cells = flux;
  audit.each_row(
      "rivers", "whose discharge is not in flux.tif near their end", [&](const Row& row) {
        constexpr int reach = 3;
        constexpr double rounding = 1.01;
        const int end = audit.cell_at(row.path().back());
        double most = 0;
        for (int down = -reach; down <= reach; ++down) {
          for (int across = -reach; across <= reach; ++across) {
            most = std::max<double>(most, discharge.near(end % land.width + across,
                                                         end / land.width + down, audit.wrap()));
          }
        }
        const double stated = row.number("discharge_m3s");
        return row.text("kind") != "river" ||
               (stated * rounding >= threshold && stated <= most * rounding);
      });
}

/// For each town's id, a number that towns joined by road share.
std::map<std::int64_t, std::int64_t> networks_of_towns(const Audit& audit) {
  const Layer& junctions = audit.world.layer("junctions");
  const Layer& roads = audit.world.layer("roads");
  const Lookup by_id(junctions);
  const auto index = [&](const Feature& junction) {
    return static_cast<int>(&junction - junctions.features.data());
  };
  DisjointSets sets(junctions.features.size());
  for (const Feature& feature : roads.features) {
    const std::optional<Row> source = by_id.follow({roads, feature}, "source");
    const std::optional<Row> target = by_id.follow({roads, feature}, "target");
    if (source && target) sets.join(index(source->feature), index(target->feature));
  }
  std::map<std::int64_t, std::int64_t> networks;
  for (const Feature& town : audit.world.layer("towns").features) networks[town.id] = -1 - town.id;
  for (const Feature& junction : junctions.features) {
    const Row row{junctions, junction};
    if (row.has("town_id")) networks[row.id("town_id")] = sets.root(index(junction));
  }
  return networks;
}

void check_connections(Audit& audit) {
  std::map<std::int64_t, std::int64_t> networks = networks_of_towns(audit);
  const ShapeIndex masses(audit.world.layer("land"));
  std::map<const Feature*, std::int64_t> network_of_land;
  audit.each_row("towns", "cut off from others on their landmass", [&](const Row& town) {
    const std::int64_t own = networks[town.feature.id];
    return std::ranges::all_of(masses.meeting(GeosGeometry(town.point())),
                               [&](const Feature* mass) {
                                 return network_of_land.try_emplace(mass, own).first->second == own;
                               });
  });
  const Lookup regions(audit.world.layer("regions"));
  audit.each_row("towns", "that cannot reach their capital", [&](const Row& town) {
    const std::optional<Row> region = regions.follow(town, "region_id");
    return !region || networks[region->id("capital_id")] == networks[town.feature.id];
  });
}

void check_bridges(Audit& audit, const ShapeIndex& roads) {
  const double reach = on_line_cells * audit.cell_side();
  const ShapeIndex rivers(audit.world.layer("rivers"));
  const GeosGeometry bridges(audit.world.layer("bridges").features);
  audit.each_row("roads", "that run in a river or cross it without a bridge", [&](const Row& road) {
    if (road.text("class") == "ferry") return true;
    return std::ranges::all_of(rivers.meeting(roads[road.feature]), [&](const Feature* river) {
      const GeosGeometry shared = roads[road.feature].shared_with(rivers[*river]);
      return shared.length() == 0 && std::ranges::all_of(shared.points(), [&](Point point) {
               return bridges.is_within(reach, point);
             });
    });
  });
  const Lookup road_by_id(audit.world.layer("roads"));
  const Lookup river_by_id(audit.world.layer("rivers"));
  audit.each_row("bridges", "that are not on their road and river", [&](const Row& bridge) {
    const std::optional<Row> road = road_by_id.follow(bridge, "road_id");
    const std::optional<Row> river = river_by_id.follow(bridge, "river_id");
    return road && river && roads[road->feature].is_within(reach, bridge.point()) &&
           rivers[river->feature].is_within(reach, bridge.point());
  });
}

}  // namespace

void check_no_crossings(Audit& audit, const char* name, const ShapeIndex& lines) {
  audit.each_row(name, "that meet another elsewhere than end to end", [&](const Row& row) {
    return meets_only_at_ends(row, lines[row.feature], lines);
  });
}

void check_rivers(Audit& audit) {
  check_reach_links(audit);
  check_mouths(audit);
  check_no_crossings(audit, "rivers", ShapeIndex(audit.world.layer("rivers")));
  check_channels(audit);
}

void check_roads(Audit& audit) {
  const Lookup junctions(audit.world.layer("junctions"));
  audit.each_row("roads", "that do not end on their junctions", [&](const Row& road) {
    const std::optional<Row> source = junctions.follow(road, "source");
    const std::optional<Row> target = junctions.follow(road, "target");
    return source && target && audit.is_same_place(source->point(), road.path().front()) &&
           audit.is_same_place(target->point(), road.path().back());
  });
  const Lookup towns(audit.world.layer("towns"));
  audit.each_row("junctions", "that are not at their town", [&](const Row& junction) {
    const std::optional<Row> town = towns.follow(junction, "town_id");
    return !town || town->point() == junction.point();
  });

  const ShapeIndex roads(audit.world.layer("roads"));
  const GeosGeometry dry = GeosGeometry(audit.world.layer("land").features)
                               .without(GeosGeometry(audit.world.layer("lakes").features));
  audit.each_row("roads", "that run into water, or are ferries on dry land", [&](const Row& road) {
    return dry.covers(roads[road.feature]) != (road.text("class") == "ferry");
  });
  check_no_crossings(audit, "roads", roads);
  check_connections(audit);
  check_bridges(audit, roads);
}

}  // namespace terrane::check
