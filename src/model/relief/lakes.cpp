#include "model/relief/lakes.hpp"

#include <queue>

#include "geo/raster/distance.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

// Which cells of a valley become a lake's sill.
constexpr double least_sill_catchment_cells = 200;
constexpr double least_sill_catchment_m2 = 2e6;
/// The chances are those of a cell this long; finer cells share them.
constexpr double sill_cell_m = 390;
constexpr double lowest_sill = 0.012;  // Of the height scale.
constexpr double sill_chance = 0.0008;
constexpr double hill_sill_chance = 0.008;
constexpr double glacial_sill_chance = 0.015;

/// A cell of a valley that is being deepened.
struct ValleyCell {
  /// Its height once most of the valley floor's fall is taken out, as a glacier would.
  float levelled = 0;
  int cell = 0;
  float floor = 0;  ///< The height of the main stream that it drains to.

  auto operator<=>(const ValleyCell&) const = default;
};

/// The valley above `sill`, lowest ground first.
std::vector<ValleyCell> valley_above(const Terrain& terrain, const GridGraph& graph,
                                     const Flow& flow, const std::vector<float>& area, int sill,
                                     int cells) {
  const float level = terrain.height[sill];
  std::priority_queue<ValleyCell, std::vector<ValleyCell>, std::greater<>> shore;
  shore.push({level, sill, level});
  std::vector<ValleyCell> valley;
  while (!shore.empty() && std::ssize(valley) < cells) {
    const ValleyCell here = valley.emplace_back(shore.top());
    shore.pop();
    graph.for_each_neighbour(here.cell, [&](int other, float) {
      if (flow.receiver[other] != here.cell) return;
      const float floor = area[other] > 0.12F * area[sill] ? terrain.height[other] : here.floor;
      shore.push({terrain.height[other] - 0.75F * (floor - level), other, floor});
    });
  }
  return valley;
}

// The slopes above a lake are lowered with it, less and less, so that no cliff rings it.
constexpr int apron = 4;

/// Leaves alone a valley that is too small, or that holds a lake already.
void flood_valley(Terrain& terrain, const std::vector<ValleyCell>& valley, int cells) {
  const auto is_dry = [&](const ValleyCell& part) { return terrain.is_dry(part.cell); };
  if (static_cast<int>(valley.size()) < apron * cells ||
      !std::all_of(valley.begin(), valley.end(), is_dry))
    return;
  const float level = valley.front().levelled;
  const float depth = valley[cells].levelled - level;
  for (int i = 0; i < apron * cells; ++i) {
    float& height = terrain.height[valley[i].cell];
    height = mix(height, valley[i].levelled - depth,
                 static_cast<float>(smoothstep(apron * cells, cells, i)));
    height = i < cells ? level : std::max(level, height);
    if (i < cells) terrain.surface[valley[i].cell] = Surface::lake;
  }
}

/// On small cells a hillside's flow runs in parallel lines, which a new lake and its apron would
/// show. This evens out over `sigma` cells all that differs from `before`.
void round_off_lakes(Terrain& terrain, const Terrain& before, double sigma) {
  const auto evened = [&](auto value) {
    return blurred(make_array<float>(before.height.width, before.height.height,
                                     [&](int, int, int cell) { return value(cell); }),
                   sigma, terrain.ground.wrap());
  };
  const auto is_new = [&](int cell) { return terrain.surface[cell] != before.surface[cell]; };
  const auto cut = evened([&](int cell) { return before.height[cell] - terrain.height[cell]; });
  const auto share = evened(is_new);
  const auto level = evened([&](int cell) { return is_new(cell) ? terrain.height[cell] : 0; });
  for_each_cell(terrain, [&](int, int, int cell) {
    if (!before.is_dry(cell)) return;
    terrain.surface[cell] = share[cell] > 0.5F ? Surface::lake : Surface::dry;
    float& height = terrain.height[cell];
    height = std::max(before.height[cell] - cut[cell], std::min(before.height[cell], 1.0F));
    if (share[cell] > 1e-3F)
      height = mix(height, level[cell] / share[cell], std::min(1.0F, 2 * share[cell]));
  });
}

}  // namespace

void sink_lake_basins(Landscape& land, const Array2D<float>& wanted) {
  Terrain& terrain = land.terrain;
  const Wrap wrap = terrain.ground.wrap();
  const Array2D<float> inland = distance_to(
      make_array<std::uint8_t>(wanted.width, wanted.height,
                               [&](int, int, int cell) { return !terrain.is_land(cell); }),
      wrap);
  Array2D<float> bowl = blurred(wanted, 4, wrap);
  for_each_cell(terrain, [&](int, int, int cell) {
    bowl[cell] *= static_cast<float>(smoothstep(2, 9, inland[cell]));
  });

  const auto in_basin = [&](int cell) { return bowl[cell] > 0.02F; };
  for (const Component& basin : find_components(bowl.width, bowl.height, wrap, in_basin)) {
    if (basin.kind == 0) continue;
    std::vector<float> bed;
    basin.for_each_cell([&](int cell) {
      if (wanted[cell] > 0.5F) bed.push_back(terrain.height[cell]);
    });
    if (bed.empty()) continue;
    std::sort(bed.begin(), bed.end());
    const float level = bed[bed.size() / 8];
    const float depth = 1.1F * (bed[bed.size() * 3 / 4] - level) + 1;
    basin.for_each_cell([&](int cell) {
      const float sunk = terrain.height[cell] - depth * bowl[cell];
      const bool flooded = sunk < level && bowl[cell] > 0.05F;
      terrain.height[cell] =
          flooded ? level : std::max(sunk, std::min(level, terrain.height[cell]));
      if (flooded) terrain.surface[cell] = Surface::lake;
    });
  }
}

void dam_valleys(Landscape& land, const Array2D<float>& ice, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const GridGraph graph(terrain.ground);
  const Flow flow = drain(terrain, graph);
  const std::vector<float> area = upstream_area(terrain, graph, flow);
  const Random random = model.random.of("dams");
  const double fineness = std::max(1.0, sill_cell_m / cell_side_m(terrain.ground));
  const Terrain before = terrain;
  for (const int sill : flow.order) {
    const double catchment = area[sill] / graph.steps(sill).area_m2;
    if (catchment < least_sill_catchment_cells || area[sill] < least_sill_catchment_m2 ||
        terrain.height[sill] < lowest_sill * model.height_scale_m)
      continue;
    const double hilly =
        smoothstep(0.04, 0.3, land.uplift[sill]) * smoothstep(0.9, 0.5, land.uplift[sill]);
    if (!random.of(sill).chance(
            (sill_chance + hill_sill_chance * hilly + glacial_sill_chance * ice[sill]) /
            std::pow(fineness, 1.3)))
      continue;
    const double share = mix(0.05, 0.17, squared(random.of(sill).of("size").uniform()));
    const int cells = static_cast<int>(std::clamp(share * catchment, 16.0, 260 * fineness));
    flood_valley(terrain, valley_above(terrain, graph, flow, area, sill, apron * cells), cells);
  }
  if (fineness > 5) round_off_lakes(terrain, before, std::min(fineness / 6, 5.0));
}

}  // namespace terrane
