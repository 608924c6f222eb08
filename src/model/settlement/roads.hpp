#pragma once

#include <vector>

#include "base/progress.hpp"
#include "model/settlement/road_builder.hpp"

namespace terrane {

/// Plans the links between the towns and builds them, the most important first, with ring roads
/// roughly along `rings` (in cell coordinates).
RoadGrid build_roads(const Country& plan, const Country& country, const std::vector<Town>& towns,
                     const std::vector<Path>& rings, Random random, Progress& progress);

}  // namespace terrane
