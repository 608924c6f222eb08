#pragma once

#include "model/towns/site/town_site.hpp"
#include "schema/biomes.hpp"

namespace terrane::towns {

inline Soil soil_of(Biome biome) {
  switch (biome) {
    case Biome::temperate_deciduous_forest:
    case Biome::temperate_rain_forest:
    case Biome::tropical_seasonal_forest:
    case Biome::tropical_rain_forest:
      return Soil::wooded_arable;
    case Biome::taiga:
      return Soil::wooded_grazing;
    case Biome::grassland:
    case Biome::savanna:
    case Biome::shrubland:
      return Soil::arable;
    case Biome::marsh:
    case Biome::tundra:
      return Soil::grazing;
    default:
      return Soil::barren;
  }
}

}  // namespace terrane::towns
