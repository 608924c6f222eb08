#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "schema/palette.hpp"

namespace terrane {

/// The codes of `biome.tif`. They are stored in worlds, so they never change.
enum class Biome : std::uint8_t {
  ocean = 1,
  shallow_sea = 2,
  sea_ice = 3,
  lake = 4,
  salt_lake = 5,
  ice = 6,
  marsh = 7,
  beach = 8,
  snow = 9,
  tundra = 10,
  bare = 11,
  scorched = 12,
  taiga = 13,
  shrubland = 14,
  temperate_desert = 15,
  grassland = 16,
  temperate_deciduous_forest = 17,
  temperate_rain_forest = 18,
  subtropical_desert = 19,
  tropical_seasonal_forest = 20,
  tropical_rain_forest = 21,
  savanna = 22,
};

/// In order of code.
std::span<const Category> biome_classes();
const Category& biome_class(Biome biome);

}  // namespace terrane
