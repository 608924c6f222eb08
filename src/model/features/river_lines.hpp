#pragma once

#include <vector>

#include "model/features/shoreline.hpp"
#include "model/water/river_network.hpp"

namespace terrane {

/// Each reach as a smooth line in cell coordinates, which ends exactly on the next one's start,
/// on the shore or on the map's edge. It follows any of the `known` rivers that runs through its
/// cells.
std::vector<Path> draw_rivers(const Terrain& terrain, const Hydrology& water,
                              const std::vector<Reach>& reaches, const Shoreline& shore,
                              const std::vector<Path>& known = {});

}  // namespace terrane
