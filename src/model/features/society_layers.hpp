#pragma once

#include <vector>

#include "model/features/outlines.hpp"
#include "model/settlement/society.hpp"

namespace terrane {

/// `regions`, `borders`, `municipalities` and `towns`.
std::vector<Layer> settlement_layers(const Terrain& terrain, const Society& society,
                                     const Shoreline& shore);

}  // namespace terrane
