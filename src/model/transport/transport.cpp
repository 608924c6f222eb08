#include "model/transport/transport.hpp"

#include "model/transport/fairing.hpp"
#include "model/transport/regrading.hpp"
#include "schema/standards.hpp"

namespace terrane {
namespace {

// A little under what the format promises, since a run can start anywhere between two samples.
constexpr double most_road_ground_grade = 0.95 * most_road_grade;
constexpr double road_span_m = 300;

/// Returns each road's bridges and tunnels.
std::vector<std::vector<StructureSpan>> realign_roads(Worksite& site, WayNetwork& roads,
                                                      const Waterways& rivers) {
  std::vector<int> as_obstacle;
  for (const Way& road : roads.ways)
    as_obstacle.push_back(site.obstacles.add(road.line, Obstacle::road));
  const std::vector<EndTangents> tangents = through_tangents(site.ground, roads);
  std::vector<std::vector<StructureSpan>> spans(roads.ways.size());
  for (std::size_t index = 0; index < roads.ways.size(); ++index) {
    Way& road = roads.ways[index];
    site.obstacles.remove(as_obstacle[index]);
    road.line = faired(site, road, tangents[index]);
    spans[index] = regrade(site, road);
    site.obstacles.add(road.line, Obstacle::road);
    if (road.rank != RoadClass::ferry)
      std::ranges::copy(rivers.bridges(road.line), std::back_inserter(spans[index]));
  }
  return spans;
}

}  // namespace

Transport engineer_transport(const Country& plan, const Country& country, const Society& society,
                             WayNetwork roads, const std::vector<Path>& shores,
                             const Waterways& rivers) {
  Worksite site{country};
  for (const Path& shore : shores) site.obstacles.add(shore, Obstacle::shore);
  for (const Path& river : rivers.lines()) site.obstacles.add(river, Obstacle::river);
  for (const Path& bank : rivers.banks()) site.obstacles.add(bank, Obstacle::river);

  std::vector<Route> routes =
      number_routes(site.ground, roads, society.towns, society.municipality_of);
  build_structures(site.ground, roads, realign_roads(site, roads, rivers));
  span_steep_runs(site, roads, RoadClass::highway, steep_highway_grade, road_span_m);
  span_steep_runs(site, roads, RoadClass::local, most_road_ground_grade, road_span_m);
  Railways railways = build_railways(site, plan, society.towns, rivers, roads);
  return {std::move(roads), std::move(routes), std::move(railways)};
}

}  // namespace terrane
