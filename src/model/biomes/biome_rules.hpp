#pragma once

#include "model/climate/climate.hpp"
#include "schema/biomes.hpp"

namespace terrane {

/// What grows on dry land in a climate, from rain forest to lasting snow.
Biome climate_biome(const LocalClimate& climate);

/// Patel's table for dry land. Both arguments run from 0 to 1.
Biome polygon_biome(double height, double moisture);
/// His rule for inland water.
Biome polygon_lake_biome(double height);

}  // namespace terrane
