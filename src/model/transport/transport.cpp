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
    if (road.structure != WayStructure::none) continue;
    site.obstacles.remove(as_obstacle[index]);
    if (!road.is_inherited) road.line = faired(site, road, tangents[index]);
    spans[index] = regrade(site, road);
    site.obstacles.add(road.line, Obstacle::road);
    if (road.rank != RoadClass::ferry)
      std::ranges::copy(rivers.bridges(road.line), std::back_inserter(spans[index]));
  }
  return spans;
}

}  // namespace

Transport engineer_transport(const Country& plan, const Country& country, const Society& society,
                             Transport ways, const std::vector<Path>& shores,
                             const Waterways& rivers) {
  Worksite site{country};
  for (const Path& shore : shores) site.obstacles.add(shore, Obstacle::shore);
  for (const Path& river : rivers.lines()) site.obstacles.add(river, Obstacle::river);
  for (const Path& bank : rivers.banks()) site.obstacles.add(bank, Obstacle::river);
  WayNetwork& tracks = ways.railways.tracks;
  for (const Way& track : tracks.ways) site.obstacles.add(track.line, Obstacle::railway);

  WayNetwork& roads = ways.roads;
  ways.routes = number_routes(site.ground, roads, society.towns, society.municipality_of,
                              std::move(ways.routes));
  build_structures(site.ground, roads, realign_roads(site, roads, rivers));
  span_steep_runs(site, roads, RoadClass::highway, steep_highway_grade, road_span_m);
  span_steep_runs(site, roads, RoadClass::local, most_road_ground_grade, road_span_m);
  if (!ways.inherits_railways) {
    ways.railways = build_railways(site, plan, society.towns, rivers, roads);
    return ways;
  }
  square_crossings(site.ground, tracks, roads);
  for (WayNetwork* network : {&tracks, &roads}) {
    std::vector<std::vector<StructureSpan>> bridges;
    for (const Way& way : network->ways)
      bridges.push_back(way.structure == WayStructure::none && way.rank != RoadClass::ferry
                            ? rivers.bridges(way.line)
                            : std::vector<StructureSpan>());
    build_structures(site.ground, *network, bridges);
  }
  finish_railways(site, society.towns, roads, ways.railways);
  return ways;
}

}  // namespace terrane
