// Where a beach, a marsh or the shelf lies, in any world.
#pragma once

#include "model/climate/climate.hpp"
#include "schema/biomes.hpp"

namespace terrane {

/// The sea is shallow down to here.
inline constexpr float shelf_depth_m = 200;
/// No beach reaches farther from the sea.
inline constexpr float beach_width_m = 180;

/// The lie of the land at a place.
struct Lowland {
  float height_m = 0;
  float steepness = 0;   ///< The slope, as it would be measured over 500 m.
  float waterside = 0;   ///< From 0 to 1 or more beside large rivers and lakes.
  float patchiness = 0;  ///< Noise, mostly within 0.5 of 0. It stands for soil and currents.
};

/// Whether land by the sea is low, gentle and free enough of ice to hold a beach.
inline bool holds_beach(const Lowland& land, float summer_c) {
  constexpr float highest_m = 15;
  constexpr float coldest_summer_c = 5;
  constexpr float steepest = 0.02F;
  return land.height_m < highest_m && summer_c > coldest_summer_c &&
         land.steepness < steepest * (1 + 2 * land.patchiness);
}

/// Whether land is a wet flat in a wet climate, under which `biome` would otherwise grow.
inline bool holds_marsh(const Lowland& land, const LocalClimate& climate, Biome biome) {
  constexpr float steepest = 0.011F;
  constexpr float least_waterside = 0.3F;
  constexpr double least_wetness = 0.7;  // Rain over potential evaporation.
  return land.waterside > least_waterside && biome != Biome::snow && biome != Biome::bare &&
         land.steepness < steepest * std::min(land.waterside, 1.0F) * (1 - 2 * land.patchiness) &&
         climate.rain_mm > least_wetness * potential_evaporation_mm(climate);
}

}  // namespace terrane
