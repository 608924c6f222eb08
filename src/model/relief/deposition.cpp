#include "model/relief/deposition.hpp"

#include "geo/graph/cost_distance.hpp"
#include "geo/noise/noise.hpp"
#include "model/terrain/ramp.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

constexpr float plain_uplift = 0.012F;
// Heights are shares of the height scale; lengths and areas are in the model's unit.
constexpr double plain_river_area = 12;  // The least that fills its valley.
constexpr double plain_fill_depth = 0.01;
constexpr double plain_rise = 0.0005;
constexpr Ramp delta_load_by_area{60, 700};
constexpr double deepest_delta_water = 0.04;

}  // namespace

void lay_flood_plains(Landscape& land, const ReliefModel& model, Random random) {
  Terrain& terrain = land.terrain;
  const GridGraph graph(terrain.ground);
  const Flow flow = drain(terrain, graph, {hidden_grid_jitter, random});
  const std::vector<float> area = upstream_area(terrain, graph, flow);
  const double unit = unit_length_m(terrain.ground);
  const auto smallest_river = static_cast<float>(plain_river_area * unit * unit);
  const auto fill_m =
      static_cast<float>(plain_fill_depth * model.height_scale_m * std::min(model.erosion, 1.5));
  const auto plain_slope = static_cast<float>(plain_rise * model.height_scale_m / unit);

  // The sediment's surface rises gently from each river, up its side valleys until it meets rock.
  std::vector<float> sediment = terrain.height.cells;
  flow.sweep_up([&](int cell, int receiver) {
    if (!terrain.is_dry(cell) || !terrain.is_land(receiver)) return;
    float& height = terrain.height[cell];
    const float distance = graph.distance_m(cell, receiver);
    // A large river needs less fall to carry its load, or it would bury all its basin.
    const float carrying = std::sqrt(std::min(1.0F, smallest_river / area[cell]));
    float surface = sediment[receiver] + carrying * plain_slope * distance;
    if (area[cell] > smallest_river) {
      const float size = std::min(2.5F, std::sqrt(std::sqrt(area[cell] / smallest_river)) - 1);
      const float depth = fill_m * size * std::min(1.0F, 0.15F + 5 * land.uplift[cell]);
      // It thins toward a lake or the sea, where it must end at the water's level.
      const float buried = terrain.height[receiver] + 6 * plain_slope * distance;
      surface = std::max(surface, std::min(height + depth, std::max(height, buried)));
    }
    sediment[cell] = surface;
    if (surface <= height) return;
    height = surface;
    land.uplift[cell] = std::min(land.uplift[cell], plain_uplift);
  });
}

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
    land.uplift[cell] = plain_uplift / 2;
  });
}

}  // namespace terrane
