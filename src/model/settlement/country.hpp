#pragma once

#include <utility>

#include "geo/graph/grid_graph.hpp"
#include "model/water/hydrology.hpp"

namespace terrane {

/// The cells that wide rivers cover, or come too near to for building.
std::vector<bool> river_beds(const Terrain& terrain, const Hydrology& water, double threshold_m3s);

/// The land as people find it, on the plan's grid or the world's.
struct Country {
  const Terrain& terrain;
  const Hydrology& water;
  double river_threshold_m3s = 0;
  GridGraph graph{terrain.ground};
  std::vector<bool> river_bed = river_beds(terrain, water, river_threshold_m3s);

  bool is_river(int cell) const {
    return water.flux[cell] >= river_threshold_m3s && terrain.is_dry(cell);
  }

  /// The two cells that a diagonal step passes between: the one in its first row, then the other.
  std::pair<int, int> cells_passed(int from, int to, int direction) const {
    const int down = row_step[direction] * terrain.ground.width();
    return {to - down, from + down};
  }

  /// The discharge of the river that a step from `from` enters or, on a diagonal, slips across.
  float river_crossed(int from, int to, int direction) const {
    float flux = is_river(to) ? water.flux[to] : 0;
    if (!is_diagonal(direction)) return flux;
    const auto [a, b] = cells_passed(from, to, direction);
    if (is_river(a) && is_river(b) &&
        (water.flow.receiver[a] == b || water.flow.receiver[b] == a)) {
      flux = std::max(flux, water.flux[a]);
    }
    return flux;
  }

  /// The steepest slope from a cell to any neighbour, with the sea at its surface.
  float slope(int cell) const {
    float steepest = 0;
    graph.for_each_neighbour(cell, [&](int other, float distance) {
      const float beside = terrain.is_land(other) ? terrain.height[other] : 0;
      steepest = std::max(steepest, std::abs(beside - terrain.height[cell]) / distance);
    });
    return steepest;
  }
};

}  // namespace terrane
