#pragma once

#include <vector>

#include "model/features/shoreline.hpp"
#include "model/settlement/roads.hpp"
#include "model/transport/waterways.hpp"

namespace terrane {

/// The grid's roads as eased lines, cut at towns, forks, changes of class and a planet's seam.
/// Roads that reach no town, nor one of the grid's `ends`, are left out.
WayNetwork draw_roads(const Terrain& terrain, const RoadGrid& grid, const std::vector<Town>& towns,
                      const Shoreline& shore, const Waterways& rivers);

}  // namespace terrane
