#include "model/climate/heat.hpp"

#include "model/climate/zones.hpp"

namespace terrane {
namespace {

// Degrees for each W/m2 of sunshine above or below the year's mean.
constexpr double sea_season_gain = 0.019;
constexpr double land_summer_gain = 0.13;
constexpr double land_winter_gain = 0.047;
constexpr double ice_summer_gain = 0.075;
constexpr double ice_winter_gain = 0.024;
/// Hot ground sheds its heat faster, so sunshine beyond about this much warms it little more.
constexpr double saturating_sunshine_w_m2 = 500;

// Departures from the zonal mean that last all year.
constexpr double tropical_land_c = 2.9;
constexpr double polar_land_c = -1.6;
constexpr double polar_sea_c = 3.3;
constexpr double plateau_heating_c_per_m = 0.0021;

constexpr double winter_current_boost = 0.3;
constexpr double snow_cooling_c = 20;
constexpr double snow_onset_c = 3.6;
constexpr double snow_span_c = 25;

constexpr double land_heating_days = 6.4;
constexpr double sea_heating_days = 1.2;
constexpr double heat_mixing_m2s = 800'000;
constexpr double wind_chill_share = 0.24;

double polar_share(const AirCell& cell) { return smoothstep(25, 60, std::abs(cell.latitude)); }

// These three give departures from the zonal annual mean.

double ice_warmth_c(double sunshine) {
  return sunshine * (sunshine > 0 ? ice_summer_gain : ice_winter_gain);
}

double sea_warmth_c(const Geography& geography, int cell, double sun) {
  const double polar = polar_share(geography.air.cells[cell]);
  const double sunshine = geography.sunshine(cell, sun);
  const double current = geography.current_c[cell];
  const double open = current * (1 - winter_current_boost * geography.summer(cell, sun) * polar) +
                      polar_sea_c * polar + sunshine * sea_season_gain;
  const double frozen = smoothstep(-2, -8, geography.zonal_c[cell] + current + polar_sea_c);
  return mix(open, ice_warmth_c(sunshine), frozen);
}

double land_warmth_c(const Geography& geography, int cell, double sun) {
  const AirCell& here = geography.air.cells[cell];
  const auto bare = [&](double sunshine) {
    const double gain =
        sunshine > 0
            ? land_summer_gain / std::sqrt(1 + squared(sunshine / saturating_sunshine_w_m2))
            : land_winter_gain;
    return mix(tropical_land_c, polar_land_c, polar_share(here)) + gain * sunshine;
  };
  const double sunshine = geography.sunshine(cell, sun);
  const double ground_c = geography.zonal_c[cell] - lapse_c_per_m * here.height_m;
  const double warmth = bare(sunshine) + plateau_heating_c_per_m * here.height_m;
  const double snow = smoothstep(snow_onset_c, snow_onset_c - snow_span_c, ground_c + warmth) *
                      smoothstep(0, -60, sunshine);
  // Where even bare ground would hardly thaw, an ice sheet lies and keeps the summer cold.
  const double ice = smoothstep(5, -3, ground_c + bare(std::abs(geography.swing[cell])));
  return mix(warmth - snow_cooling_c * snow, ice_warmth_c(sunshine), ice);
}

}  // namespace

Array2D<float> surface_contrast_c(const Geography& geography, double sun) {
  return geography.air.map([&](const AirCell& cell, int index) {
    return mix(sea_warmth_c(geography, index, sun), land_warmth_c(geography, index, sun),
               cell.land) -
           geography.sunshine(index, sun) * sea_season_gain;
  });
}

Array2D<float> carry_heat(const Geography& geography, const Array2D<float>& contrast_c,
                          const Winds& winds, double sun) {
  const AirGrid& air = geography.air;
  const Array2D<Point> warmer = air.gradient(geography.zonal_c);
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int index) {
    const double rate = mix(1 / sea_heating_days, 1 / land_heating_days, cell.land) / day_s;
    // The zonal mean already holds what the belts carry between latitudes, but not what eddies do.
    const double chill = wind_chill_share * dot(winds.eddies[index], warmer[index]);
    return Exchange{winds.total[index], heat_mixing_m2s, rate * contrast_c[index] - chill, rate};
  });
  const Array2D<float> carried = carry(air, exchange, air.map([&](const AirCell& cell, int index) {
    return contrast_c[index] * mix(1.0, unknown_land_share, cell.land);
  }));
  return air.map([&](const AirCell&, int index) {
    return geography.zonal_c[index] + geography.sunshine(index, sun) * sea_season_gain +
           carried[index];
  });
}

}  // namespace terrane
