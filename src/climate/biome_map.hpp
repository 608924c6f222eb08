#pragma once

#include <cstdint>

#include "climate/biome_rules.hpp"
#include "climate/climate.hpp"
#include "water/hydrology.hpp"

namespace terrane {

/// The Biome code of every cell, in patches with no speckle; each lake has one code throughout.
/// Where `moisture` (the sketch's) is not empty, dry land follows Patel's table.
Field<std::uint8_t> map_biomes(const Terrain& terrain, const Climate& climate,
                               const Hydrology& hydrology, const Field<float>& moisture,
                               Random random);

}  // namespace terrane
