#pragma once

#include <cstdint>
#include <vector>

#include "model/features/outlines.hpp"
#include "model/features/peaks.hpp"
#include "model/features/ranges.hpp"
#include "model/names/gazetteer.hpp"

namespace terrane {

/// Landmasses, the largest first, and then the ocean as one more label.
Coverage outline_land(const Terrain& terrain, const Shoreline& shore);

/// `land`, `ocean` and `coast`.
std::vector<Layer> land_layers(const Ground& ground, Coverage land, Gazetteer& gazetteer);

/// `biomes`, a feature for each component, and `biome_classes`.
std::vector<Layer> biome_layers(const Terrain& terrain, const Array2D<std::uint8_t>& biome,
                                const Shoreline& shore);

/// `peaks` and `ranges`.
std::vector<Layer> summit_layers(const Terrain& terrain, const std::vector<Peak>& peaks,
                                 const std::vector<Range>& ranges, Gazetteer& gazetteer);

}  // namespace terrane
