#include "model/features/society_layers.hpp"

#include "geo/crs/measures.hpp"
#include "model/settlement/population.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

struct RoadType {
  const char* name;
  double km_per_hour;
};

/// In the order of RoadClass.
constexpr std::array<RoadType, 5> road_types{
    {{"highway", 100}, {"main", 75}, {"ring", 60}, {"local", 45}, {"ferry", 25}}};

/// From 1 to 5; each step down is a third of the people.
int town_size(const Town& town, const Town& largest) {
  const double thirds = std::log(1.0 * largest.population / town.population) / std::log(3.0);
  return std::clamp(5 - floor_to_int(thirds - 0.2), 1, 5);
}

Layer towns_layer(const Terrain& terrain, const Society& society) {
  Layer towns = empty_layer("towns");
  for (int index = 0; index < std::ssize(society.towns); ++index) {
    const Town& town = society.towns[index];
    const Seat seat = society.regions[town.region].capital == index ? Seat::capital : Seat::none;
    add_feature(towns, terrain.ground.to_crs(terrain.ground.centre(town.cell)),
                {{"name", town.name},
                 {"kind", town_kind(town.population, seat)},
                 {"size", town_size(town, society.towns.front())},
                 {"population", town.population},
                 {"elevation_m", to_decimals(terrain.height[town.cell], 1)},
                 {"region_id", id_of(town.region)}});
  }
  return towns;
}

double travel_minutes(const Terrain& terrain, const RoadLines::Road& road, double km) {
  // A metre up or down takes as long as this many on the level.
  constexpr double climb_cost = 5;
  double climb_m = 0;
  for (std::size_t i = 1; i < road.line.size() && road.rank != RoadClass::ferry; ++i) {
    const auto height = [&](Point at) {
      return std::max(0.0F, sample(terrain.height, at, terrain.ground.wrap()));
    };
    climb_m += std::abs(height(road.line[i]) - height(road.line[i - 1]));
  }
  return to_significant(
      60 * (km + climb_cost * climb_m / 1e3) / road_types[static_cast<int>(road.rank)].km_per_hour,
      4);
}

}  // namespace

std::vector<Layer> settlement_layers(const Terrain& terrain, const Society& society,
                                     const Shoreline& shore) {
  const Ground& ground = terrain.ground;
  Coverage coverage =
      trace_outlines(society.region_of, static_cast<int>(society.regions.size()), shore);
  std::vector<std::int64_t> population(society.regions.size());
  for (const Town& town : society.towns) population[town.region] += town.population;

  Layer regions = empty_layer("regions");
  for (std::size_t index = 0; index < society.regions.size(); ++index) {
    const Region& region = society.regions[index];
    const double area = area_km2(ground, coverage.areas[index]);
    add_feature(regions, in_crs(ground, std::move(coverage.areas[index])),
                {{"name", region.name},
                 {"capital_id", id_of(region.capital)},
                 {"population", population[index]},
                 {"area_km2", area}});
  }
  Layer borders = empty_layer("borders");
  for (const Boundary& border : coverage.boundaries) {
    add_feature(borders, in_crs(ground, border.line),
                {{"left_id", id_of(border.left)},
                 {"right_id", id_of(border.right)},
                 {"length_km", length_km(ground, border.line)}});
  }
  return layer_list(std::move(regions), std::move(borders), towns_layer(terrain, society));
}

std::vector<Layer> road_layers(const Terrain& terrain, const RoadLines& lines) {
  const Ground& ground = terrain.ground;
  Layer roads = empty_layer("roads");
  for (const RoadLines::Road& road : lines.roads) {
    const double km = length_km(ground, road.line);
    add_feature(roads, in_crs(ground, road.line),
                {{"class", road_types[static_cast<int>(road.rank)].name},
                 {"source", id_of(road.source)},
                 {"target", id_of(road.target)},
                 {"length_km", km},
                 {"minutes", travel_minutes(terrain, road, km)}});
  }
  Layer junctions = empty_layer("junctions");
  for (const RoadLines::Junction& junction : lines.junctions)
    add_feature(junctions, ground.to_crs(junction.at), {{"town_id", id_of(junction.town)}});
  Layer bridges = empty_layer("bridges");
  for (const RoadLines::Bridge& bridge : lines.bridges) {
    add_feature(bridges, ground.to_crs(bridge.at),
                {{"road_id", id_of(bridge.road)}, {"river_id", id_of(bridge.river)}});
  }
  return layer_list(std::move(roads), std::move(junctions), std::move(bridges));
}

}  // namespace terrane
