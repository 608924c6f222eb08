#include "relief/lakes.hpp"

#include <queue>

#include "water/drainage.hpp"

namespace terrane {
namespace {

/// Floods the valley above `sill`, lowest ground first, and returns the cells in that order.
std::vector<int> flood_upstream(const Terrain& terrain, const GridGraph& graph, const Flow& flow,
                                int sill, int cells) {
  using Entry = std::pair<float, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> shore;
  shore.emplace(terrain.height[sill], sill);
  std::vector<int> flooded;
  while (!shore.empty() && std::ssize(flooded) < cells) {
    const int cell = shore.top().second;
    shore.pop();
    flooded.push_back(cell);
    graph.for_each_neighbour(cell, [&](int other, float) {
      if (flow.receiver[other] == cell) shore.emplace(terrain.height[other], other);
    });
  }
  return flooded;
}

/// Leaves alone a valley that is too small, or that holds a lake already.
void dam_valley(Terrain& terrain, const GridGraph& graph, const Flow& flow, int sill, int cells) {
  // The slopes above the lake are lowered with it, less and less, so that no cliff rings it.
  constexpr int apron = 4;
  const std::vector<int> valley = flood_upstream(terrain, graph, flow, sill, apron * cells);
  if (std::ssize(valley) < apron * cells ||
      !std::all_of(valley.begin(), valley.end(), [&](int cell) { return terrain.is_dry(cell); })) {
    return;
  }
  const float level = terrain.height[sill];
  const float depth = terrain.height[valley[cells]] - level;
  for (int i = 0; i < apron * cells; ++i) {
    float& height = terrain.height[valley[i]];
    height =
        std::max(level, height - depth * static_cast<float>(smoothstep(apron * cells, cells, i)));
    if (i < cells) terrain.surface[valley[i]] = Surface::lake;
  }
}

}  // namespace

void sink_lake_basins(Landscape& land, const Field<float>& wanted) {
  Terrain& terrain = land.terrain;
  const Wrap wrap = terrain.ground.wrap();
  const Field<float> bowl = blurred(wanted, 2.5, wrap);
  const auto in_basin = [&](int cell) { return bowl[cell] > 0.03F && terrain.is_land(cell); };
  for (const Patch& basin : find_patches(bowl.width, bowl.height, wrap, in_basin)) {
    std::vector<float> bed;
    basin.for_each_cell([&](int cell) {
      if (basin.kind != 0 && wanted[cell] > 0.5F) bed.push_back(terrain.height[cell]);
    });
    if (bed.empty()) continue;
    std::sort(bed.begin(), bed.end());
    const float level = bed[bed.size() / 20];
    const float depth = 1.5F * (bed[bed.size() * 3 / 4] - level) + 1;
    basin.for_each_cell([&](int cell) {
      const float sunk = terrain.height[cell] - depth * bowl[cell];
      const bool flooded = sunk < level && bowl[cell] > 0.15F;
      terrain.height[cell] =
          flooded ? level : std::max(sunk, std::min(level, terrain.height[cell]));
      if (flooded) terrain.surface[cell] = Surface::lake;
    });
  }
}

void dam_valleys(Landscape& land, const Field<float>& ice, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const GridGraph graph(terrain.ground);
  const Flow flow = drain(terrain, graph);
  const std::vector<float> area = upstream_area(terrain, graph, flow);
  const Random random = model.random.of("dams");
  for (const int sill : flow.order) {
    const double catchment = area[sill] / graph.steps(sill).area_m2;
    if (catchment < 120 || terrain.height[sill] < 0.012 * model.height_scale_m) continue;
    const double hilly =
        smoothstep(0.04, 0.3, land.uplift[sill]) * smoothstep(0.9, 0.5, land.uplift[sill]);
    if (!random.of(sill).chance(0.0004 + 0.005 * hilly + 0.02 * ice[sill])) continue;
    const double share = mix(0.05, 0.17, squared(random.of(sill).of("size").uniform()));
    dam_valley(terrain, graph, flow, sill,
               static_cast<int>(std::clamp(share * catchment, 14.0, 260.0)));
  }
}

}  // namespace terrane
