#include <fmt/format.h>

#include <map>
#include <set>

#include "base/disjoint_sets.hpp"
#include "geo/crs/grades.hpp"
#include "geo/geometry/crossings.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "output/check/laws.hpp"
#include "schema/standards.hpp"

namespace terrane::check {
namespace {

std::set<std::pair<double, double>> vertices_of(const Layer& layer) {
  std::set<std::pair<double, double>> places;
  for (const Feature& feature : layer.features)
    for_each_point(feature.geometry, [&](Point point) { places.emplace(point.x, point.y); });
  return places;
}

/// How steep the ground is under the open ways of one network.
struct Steepness {
  std::map<std::int64_t, double> most;  ///< By id.
  double length_m = 0;
  double steep_highway_m = 0;
};

Steepness measure_ways(const Audit& audit, const Layer& layer,
                       const std::function<bool(const Row&)>& counts) {
  const Ground ground(audit.grid());
  Array2D<float> heights(ground.width(), ground.height());
  heights.cells = audit.cells<float>("dem");
  const auto& flow = audit.cells<std::uint8_t>("flowdir");
  std::vector<std::int64_t> ids;
  std::vector<Path> lines;
  for (const Feature& feature : layer.features) {
    const Row way{layer, feature};
    if (way.has("structure") || !counts(way)) continue;
    ids.push_back(feature.id);
    lines.push_back(way.path());
    for (Point& point : lines.back()) point = ground.from_crs(point);
  }
  std::vector<const Path*> network;
  std::vector<GroundProfile> profiles;
  for (const Path& line : lines) {
    network.push_back(&line);
    profiles.emplace_back(ground, line, [&](Point place) {
      return surface_height(heights, place, ground.wrap(),
                            [&](int cell) { return flow[cell] != sea_code; });
    });
  }
  const std::vector<std::vector<Grades>> grades = network_grades(network, profiles);
  Steepness found;
  for (std::size_t line = 0; line < lines.size(); ++line) {
    double& most = found.most[ids[line]];
    for (const auto [back, onward] : grades[line]) {
      most = std::max<double>({most, back, onward});
      found.length_m += profiles[line].step_m;
      found.steep_highway_m += onward > steep_highway_grade ? profiles[line].step_m : 0;
    }
  }
  return found;
}

void check_rail_crossings(Audit& audit) {
  constexpr double least_sine = 0.25;
  const Ground ground(audit.grid());
  const Layer& roads = audit.world.layer("roads");
  std::vector<Path> lines;
  for (const Feature& road : roads.features) lines.push_back(std::get<Path>(road.geometry));
  const SegmentIndex index(lines);
  const auto each_crossing =
      [&](const char* fault, const std::function<bool(const Row&, const LineCrossing&)>& holds) {
        audit.each_row("railways", fault, [&](const Row& track) {
          return std::ranges::all_of(find_crossings(track.path(), lines, index),
                                     [&](const LineCrossing& one) { return holds(track, one); });
        });
      };
  const GeosGeometry marked(audit.world.layer("level_crossings").features);
  each_crossing("that cross a road with no bridge, tunnel or level crossing",
                [&](const Row& track, const LineCrossing& one) {
                  return track.has("structure") ||
                         Row{roads, roads.features[one.line]}.has("structure") ||
                         marked.is_within(1e-6 * audit.cell_side(), one.at);
                });
  each_crossing("that run along a road", [&](const Row& track, const LineCrossing& one) {
    const CellShape shape = ground.shape(ground.from_crs(one.at));
    const auto heading = [&](const Path& line, int segment) {
      const Point step = ground.from_crs(line[segment + 1]) - ground.from_crs(line[segment]);
      const Point metres{step.x * shape.width_m, step.y * shape.height_m};
      return metres * (1 / length(metres));
    };
    return std::abs(cross(heading(track.path(), one.segment),
                          heading(lines[one.line], one.line_segment))) >= least_sine;
  });
  const auto on_road = vertices_of(roads);
  const auto on_track = vertices_of(audit.world.layer("railways"));
  audit.each_row("level_crossings", "that are no vertex of a road and a railway",
                 [&](const Row& row) {
                   const std::pair place{row.point().x, row.point().y};
                   return on_road.contains(place) && on_track.contains(place);
                 });
  audit.each_row("stations", "that are no vertex of a railway", [&](const Row& row) {
    return on_track.contains({row.point().x, row.point().y});
  });
}

}  // namespace

void check_routes(Audit& audit) {
  // Routes came in together with railways.
  if (audit.predates("railways")) return;
  const Layer& roads = audit.world.layer("roads");
  DisjointSets chains(roads.features.size());
  std::map<std::pair<std::string_view, std::int64_t>, std::vector<int>> meeting;
  std::map<std::string_view, int> first_of;
  for (int index = 0; index < std::ssize(roads.features); ++index) {
    const Row road{roads, roads.features[index]};
    first_of.try_emplace(road.text("ref"), index);
    for (const char* end : {"source", "target"}) {
      std::vector<int>& here = meeting[{road.text("ref"), road.id(end)}];
      here.push_back(index);
      chains.join(here.front(), index);
    }
  }
  audit.each_row("roads", "that have no ref, or are ferries and have one", [](const Row& road) {
    return road.text("ref").empty() == (road.text("class") == "ferry");
  });
  // A route that leaves an excerpt may come back.
  std::set<int> leaving;
  for (int index = 0; index < std::ssize(roads.features); ++index) {
    const Path& line = std::get<Path>(roads.features[index].geometry);
    if (audit.is_near_cut(line.front()) || audit.is_near_cut(line.back()))
      leaving.insert(chains.root(index));
  }
  std::map<std::string_view, int> chain_of;
  audit.each_row("roads", "that are cut off from the rest of their route, or differ from it",
                 [&](const Row& road) {
                   const Row other{roads, roads.features[first_of[road.text("ref")]]};
                   const int chain =
                       chains.root(static_cast<int>(&road.feature - roads.features.data()));
                   return !road.has("ref") ||
                          ((leaving.contains(chain) ||
                            chain_of.try_emplace(road.text("ref"), chain).first->second == chain) &&
                           road.text("class") == other.text("class") &&
                           road.text("name") == other.text("name"));
                 });
}

void check_grades(Audit& audit) {
  if (audit.predates("railways")) return;
  const auto hold_to = [&](const char* layer, double grade) {
    Steepness found = measure_ways(audit, audit.world.layer(layer), [&](const Row& way) {
      return as_text(field_of(way.layer, way.feature.values, "class")) != "ferry";
    });
    audit.each_row(layer, fmt::format("on ground that climbs over {:g}% in 500 m", 100 * grade),
                   [&](const Row& way) { return found.most[way.feature.id] <= grade; });
  };
  hold_to("roads", most_road_grade);
  hold_to("railways", most_railway_grade);
  const Steepness highways = measure_ways(audit, audit.world.layer("roads"), [](const Row& road) {
    return road.text("class") == "highway";
  });
  audit.require(
      highways.steep_highway_m <= steep_highway_share * highways.length_m,
      fmt::format("{:.1f}% of highway is steeper than {:g}%",
                  100 * highways.steep_highway_m / highways.length_m, 100 * steep_highway_grade));
}

void check_railways(Audit& audit) {
  if (audit.predates("railways")) return;
  constexpr double farthest_station_m = 1000;
  const GeosGeometry land(audit.world.layer("land").features);
  const ShapeIndex lakes(audit.world.layer("lakes"));
  const ShapeIndex rivers(audit.world.layer("rivers"));
  const ShapeIndex tracks(audit.world.layer("railways"));
  const ShapeIndex roads(audit.world.layer("roads"));
  audit.each_row(
      "railways", "that run into the sea or a lake without a bridge", [&](const Row& track) {
        return track.has("structure") ||
               (land.covers(tracks[track.feature]) && lakes.meeting(tracks[track.feature]).empty());
      });
  audit.each_row("railways", "that cross a river without a bridge", [&](const Row& track) {
    return track.has("structure") || rivers.meeting(tracks[track.feature]).empty();
  });
  audit.each_row("railways", "that share a stretch with a road", [&](const Row& track) {
    const GeosGeometry& own = tracks[track.feature];
    return std::ranges::all_of(roads.meeting(own), [&](const Feature* road) {
      return own.shared_with(roads[*road]).length() == 0;
    });
  });
  check_no_crossings(audit, "railways", tracks);
  check_rail_crossings(audit);
  const Ground ground(audit.grid());
  const Lookup towns(audit.world.layer("towns"));
  audit.each_row("stations", "over 1 km from their town's centre", [&](const Row& station) {
    const std::optional<Row> town = towns.follow(station, "town_id");
    return town && ground.distance_m(ground.from_crs(town->point()),
                                     ground.from_crs(station.point())) <= farthest_station_m;
  });
}

}  // namespace terrane::check
