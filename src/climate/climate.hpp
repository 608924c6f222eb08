#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/parameters.hpp"
#include "core/random.hpp"
#include "core/terrain.hpp"

namespace terrane {

/// The year's weather on one grid, as it is stored.
struct Climate {
  Field<std::int16_t> temperature;    ///< In steps of `temperature_step_c`.
  Field<std::int16_t> precipitation;  ///< mm/yr.
  Field<std::int16_t> runoff;         ///< mm/yr, from 0 to the precipitation.
};

/// Winds, heat and moisture over a world, worked out once on a coarse grid.
struct Atmosphere;

/// The mean annual temperature at sea level; relief uses it to place glaciers.
double sea_level_temperature_c(const Settings& settings, const Ground& ground, Point place);

/// `moisture` is the sketch's: where it is not empty, it sets the rain.
std::shared_ptr<const Atmosphere> simulate_atmosphere(const Terrain& terrain,
                                                      const Field<float>& moisture,
                                                      Settings& settings, Random random);

/// The climate of any terrain over the atmosphere's extent.
Climate settle_climate(const Atmosphere& atmosphere, const Terrain& terrain);

/// What open water loses in a year at a mean annual temperature, in mm.
double potential_evaporation_mm(double temperature_c);

/// The climate's rasters, annual and seasonal.
std::vector<Raster> climate_rasters(const Atmosphere& atmosphere, const Terrain& terrain,
                                    Climate climate);

}  // namespace terrane
