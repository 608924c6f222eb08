#pragma once

#include <cstdint>

#include "model/biomes/biome_rules.hpp"
#include "model/climate/climate.hpp"
#include "model/water/hydrology.hpp"

namespace terrane {

/// The Biome code of every cell, in patches with no speckle; each lake has one code throughout.
/// Where `moisture` (the sketch's) is not empty, dry land follows Patel's table.
Array2D<std::uint8_t> map_biomes(const Terrain& terrain, const Climate& climate,
                                 const Hydrology& hydrology, const Array2D<float>& moisture,
                                 Random random);

}  // namespace terrane
