#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/parameters.hpp"
#include "base/random.hpp"
#include "model/terrain/terrain.hpp"
#include "schema/rasters.hpp"

namespace terrane {

/// The year's weather on one grid, as it is stored.
struct Climate {
  Array2D<std::int16_t> temperature;           ///< In steps of `temperature_step_c`.
  Array2D<std::int16_t> precipitation;         ///< mm/yr.
  Array2D<std::int16_t> runoff;                ///< mm/yr, from 0 to the precipitation.
  Array2D<std::int16_t> summer_temperature;    ///< Of the warmest month, in the same steps.
  Array2D<std::int16_t> winter_temperature;    ///< Of the coldest.
  Array2D<std::int16_t> summer_precipitation;  ///< mm in the warmer half of the year.
};

/// The climate of one place.
struct LocalClimate {
  float annual_c = 0;
  float summer_c = 0;
  float winter_c = 0;
  float rain_mm = 0;
  float summer_rain_mm = 0;
};

inline LocalClimate climate_at(const Climate& climate, int cell) {
  const auto degrees = [&](const Array2D<std::int16_t>& array) {
    return static_cast<float>(array[cell]) * static_cast<float>(temperature_step_c);
  };
  return {degrees(climate.temperature), degrees(climate.summer_temperature),
          degrees(climate.winter_temperature), static_cast<float>(climate.precipitation[cell]),
          static_cast<float>(climate.summer_precipitation[cell])};
}

/// Winds, heat and moisture over a world, worked out once on a coarse grid.
struct Atmosphere;

/// The mean annual temperature at sea level; relief uses it to place glaciers. It takes some
/// microseconds, so ask on a coarse lattice.
double sea_level_temperature_c(const Settings& settings, const Ground& ground, Point place);

/// `moisture` is the sketch's: where it is not empty, it sets the rain.
std::shared_ptr<const Atmosphere> simulate_atmosphere(const Terrain& terrain,
                                                      const Array2D<float>& moisture,
                                                      Settings& settings, Random random);

/// The climate of any terrain over the atmosphere's extent. Runoff follows Budyko's curve in the
/// form of Turc and Pike, `R = P (1 - 1 / sqrt(1 + (P / E)^2))`, with precipitation P and potential
/// evaporation E in mm/yr. It is a yearly balance, with no groundwater. What falls above the snow
/// line stays as ice, and gives no runoff.
Climate settle_climate(const Atmosphere& atmosphere, const Terrain& terrain);

/// The warmest summer that snow outlasts: the more that falls, or the shorter the thaw, the warmer.
float snow_line_c(const LocalClimate& climate);

/// What open water loses in a year, in mm: `25 + 0.85 max(T + 19, 0)^2` at a mean of T degC.
double potential_evaporation_mm(double temperature_c);
/// The same, counting the seasons: a hot summer takes more than a cold winter spares.
double potential_evaporation_mm(const LocalClimate& climate);

/// The climate's rasters, annual and seasonal.
std::vector<Raster> climate_rasters(const Atmosphere& atmosphere, const Terrain& terrain,
                                    Climate climate);

}  // namespace terrane
