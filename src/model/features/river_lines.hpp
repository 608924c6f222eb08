#pragma once

#include <vector>

#include "model/features/shoreline.hpp"
#include "model/water/river_network.hpp"

namespace terrane {

/// Each reach as a smooth line in cell coordinates, which ends exactly on the next one's start,
/// on the shore or on the map's edge.
std::vector<Path> draw_rivers(const Terrain& terrain, const Hydrology& water,
                              const std::vector<Reach>& reaches, const Shoreline& shore);

}  // namespace terrane
