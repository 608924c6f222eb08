#pragma once

#include <cstdint>
#include <vector>

#include "core/progress.hpp"
#include "society/society.hpp"

namespace terrane {

/// The layers that every world has, all read off its finished rasters.
std::vector<Layer> draw_features(const Terrain& plan, const Country& country,
                                 const Field<std::uint8_t>& biome, Society society,
                                 Progress& progress);

}  // namespace terrane
