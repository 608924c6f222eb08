#pragma once

#include <vector>

#include "model/features/shoreline.hpp"
#include "model/water/river_network.hpp"

namespace terrane {

/// Rivers that a world takes over from another.
struct KnownRivers {
  std::vector<Path> lines;
  /// Whether they were drawn on this very grid, and so can be kept to the last point.
  bool are_own = false;
};

/// Each reach as a smooth line in cell coordinates, which ends exactly on the next one's start,
/// on the shore or on the map's edge. It follows any of the `known` rivers that runs through its
/// cells.
std::vector<Path> draw_rivers(const Terrain& terrain, const Hydrology& water,
                              const std::vector<Reach>& reaches, const Shoreline& shore,
                              const KnownRivers& known = {});

}  // namespace terrane
