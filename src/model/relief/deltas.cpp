#include "model/relief/deltas.hpp"

#include "geo/graph/cost_distance.hpp"
#include "geo/noise/noise.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

// Heights are shares of the height scale; lengths and areas are in the model's unit.
constexpr Ramp delta_load_by_area{60, 700};
constexpr double deepest_delta_water = 0.04;

}  // namespace

void build_deltas(Landscape& land, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  const GridGraph graph(ground);
  const Flow flow = drain(terrain, graph);
  const std::vector<float> area = upstream_area(terrain, graph, flow);
  const double unit = unit_length_m(ground);
  const Random random = model.random.of("deltas");

  // Sediment spreads from each mouth until it is used up, and deep water uses it faster.
  const double longest = 3 * std::min(unit, 40e3);
  std::vector<Source> mouths;
  flow.walk_down([&](int cell, int receiver) {
    const double load =
        delta_load_by_area(area[cell] / (unit * unit)) * std::min(model.erosion, 1.0);
    if (terrain.is_land(receiver) || load == 0) return;
    const double reach = longest * std::sqrt(load) * random.of(cell).between(0.3, 1);
    mouths.push_back({receiver, 0, static_cast<float>(longest - reach)});
  });
  const CostSurface spent = cost_distance(graph, mouths, [&](int, int to, float distance) {
    if (terrain.is_land(to) || -terrain.height[to] > deepest_delta_water * model.height_scale_m)
      return double{unreachable};
    const double lobes = 1 + 0.9 * noise(random, ground.noise_position(ground.centre(to)) * 140);
    return distance * std::max(0.2, lobes) *
           (0.7 - terrain.height[to] / (0.025 * model.height_scale_m));
  });
  for_each_cell(terrain, [&](int, int, int cell) {
    if (spent.cost[cell] >= longest) return;
    terrain.surface[cell] = Surface::dry;
    terrain.height[cell] = static_cast<float>(0.1 + 0.0003 * model.height_scale_m *
                                                        (longest - spent.cost[cell]) / unit);
    land.uplift[cell] = delta_uplift;
  });
}

}  // namespace terrane
