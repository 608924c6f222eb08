#include "model/settlement/regions.hpp"

#include "geo/graph/cost_distance.hpp"
#include "geo/raster/distance.hpp"

namespace terrane {
namespace {

// O'Leary's travel costs, in lengths of level ground. A shore or a river is charged over one edge
// of his mesh.
constexpr float mesh_edge = 1.0F / 180;
constexpr float shore_travel_cost = 1000;
constexpr float sea_travel_cost = 100;
constexpr float river_travel_cost = 100;  // Times the root of its share of the land's water.
constexpr float threshold_share = 6e-4F;  // That share, for the smallest river drawn.
constexpr float slope_travel_cost = 0.25F;
constexpr float climb_discount = 10;

/// In lengths of the map's longer side, with slopes as if the summit were that high.
class TravelCost {
 public:
  TravelCost(const Country& country, Random random)
      : country_(country),
        random_(random),
        per_metre_(static_cast<float>(1 / country.terrain.ground.long_side_m())),
        per_height_(1 / std::max(summit_m(country.terrain), 1.0F)) {}

  float operator()(int from, int to, float distance) const {
    const Terrain& terrain = country_.terrain;
    // Random friction keeps borders on a plain from following the grid.
    const float span = distance * per_metre_ * static_cast<float>(random_.of(to).between(0.2, 1.8));
    if (terrain.is_land(from) != terrain.is_land(to)) return shore_travel_cost * mesh_edge;
    if (!terrain.is_land(to)) return sea_travel_cost * span;
    float slope =
        (terrain.height[to] - terrain.height[from]) * per_height_ / (distance * per_metre_);
    if (slope > 0) slope /= climb_discount;
    const float river = country_.river_crossed(from, to, country_.graph.direction(from, to));
    const float share = threshold_share * river / static_cast<float>(country_.river_threshold_m3s);
    return span * (1 + slope_travel_cost * slope * slope) +
           river_travel_cost * std::sqrt(share) * mesh_edge;
  }

 private:
  const Country& country_;
  Random random_;
  float per_metre_;
  float per_height_;
};

}  // namespace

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
  const CostSurface spread =
      cost_distance(country.graph, sources, [&](int from, int to, float distance) {
        return disputed[to] != 0 ? cost(from, to, distance) : unreachable;
      });
  for (int cell = 0; cell < ground.size(); ++cell) {
    if (spread.label[cell] != no_node) regions[cell] = spread.label[cell];
  }
  return regions;
}

}  // namespace terrane
