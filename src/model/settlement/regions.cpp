#include "model/settlement/regions.hpp"

#include "geo/graph/cost_distance.hpp"
#include "geo/raster/distance.hpp"
#include "model/settlement/travel_cost.hpp"

namespace terrane {

Array2D<int> spread_regions(const Country& plan, const std::vector<int>& seats, Random random) {
  std::vector<Source> sources;
  sources.reserve(seats.size());
  for (const int seat : seats) sources.push_back({seat, static_cast<int>(sources.size())});
  Array2D<int> regions(plan.terrain.ground.width(), plan.terrain.ground.height());
  if (!seats.empty())
    regions.cells = cost_distance(plan.graph, sources, TravelCost(plan, random)).label;
  return regions;
}

Array2D<int> settle_regions(const Array2D<int>& planned, const Country& country,
                            const std::vector<Town>& towns, Random random) {
  constexpr float border_zone_plan_cells = 2.5F;
  const Terrain& terrain = country.terrain;
  const Ground& ground = terrain.ground;
  const Array2D<float> from_border =
      distance_to(make_array<std::uint8_t>(
                      planned.width, planned.height,
                      [&](int column, int row, int cell) {
                        return planned[cell] != planned.near(column + 1, row, ground.wrap()) ||
                               planned[cell] != planned.near(column, row + 1, ground.wrap());
                      }),
                  ground.wrap());

  Array2D<std::uint8_t> disputed(ground.width(), ground.height());
  auto regions =
      make_array<int>(ground.width(), ground.height(), [&](int column, int row, int cell) {
        if (!terrain.is_land(cell)) return no_node;
        const Point at = ground.on(planned, {column + 0.5, row + 0.5});
        const int plan_cell = floor_to_int(at.y) * planned.width + floor_to_int(at.x);
        disputed[cell] = from_border[plan_cell] < border_zone_plan_cells ? 1 : 0;
        return planned[plan_cell];
      });

  std::vector<Source> sources;
  for (const Town& town : towns) {
    if (town.region != no_node) sources.push_back({town.cell, town.region});
  }
  for (int cell = 0; cell < ground.size(); ++cell) {
    if (disputed[cell] == 0) continue;
    country.graph.for_each_neighbour(cell, [&](int other, float) {
      if (disputed[other] == 0 && terrain.is_land(other))
        sources.push_back({other, regions[other]});
    });
  }
  const TravelCost cost(country, random);
  const auto step_cost = [&](int from, int to, float distance) {
    return disputed[to] != 0 ? cost(from, to, distance) : unreachable;
  };
  regions.cells = cost_distance(country.graph, sources, step_cost, std::move(regions.cells)).label;
  return regions;
}

}  // namespace terrane
