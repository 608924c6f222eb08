#pragma once

#include <cstdint>
#include <vector>

#include "model/features/shoreline.hpp"
#include "model/geology/geology.hpp"

namespace terrane {

/// `rock_units`, a feature for each outcrop of `rock`, and `faults`.
std::vector<Layer> geology_layers(const Terrain& terrain, const Array2D<std::uint8_t>& rock,
                                  const std::vector<Fault>& faults, const Shoreline& shore);

}  // namespace terrane
