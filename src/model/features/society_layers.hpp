#pragma once

#include <vector>

#include "model/features/outlines.hpp"
#include "model/features/road_lines.hpp"
#include "model/settlement/society.hpp"

namespace terrane {

/// `regions`, `borders` and `towns`.
std::vector<Layer> settlement_layers(const Terrain& terrain, const Society& society,
                                     const Shoreline& shore);

/// `roads`, `junctions` and `bridges`.
std::vector<Layer> road_layers(const Terrain& terrain, const RoadLines& lines);

}  // namespace terrane
