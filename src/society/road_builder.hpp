#pragma once

#include <cstdint>
#include <vector>

#include "core/progress.hpp"
#include "society/road_plan.hpp"

namespace terrane {

/// Roads as steps between neighbouring cells. No two steps cross, and a diagonal step never cuts
/// the corner of a shore. Steps on water are ferries.
struct RoadGrid {
  /// For each cell, bit d is set if a road leaves it in direction d.
  Field<std::uint8_t> steps;
  /// The class of the first road built through each cell.
  Field<RoadClass> rank;
};

/// Builds each link along its cheapest way, where road already built is cheap, and ring roads
/// roughly along `rings` (in cell coordinates).
RoadGrid build_roads(const Country& country, const std::vector<Town>& towns,
                     const std::vector<TownLink>& links, const std::vector<Path>& rings,
                     Random random, Progress& progress);

}  // namespace terrane
