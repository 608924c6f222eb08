#include "climate/weather.hpp"

#include "climate/whorls.hpp"
#include "climate/zones.hpp"

namespace terrane {
namespace {

constexpr double day_s = 86'400;

// Ocean gyres: how far each shore's current reaches, and what it does to the water.
constexpr double eastern_reach_m = 3'500'000;
constexpr double western_reach_m = 3'000'000;
constexpr double continent_breadth_m = 1200000;
constexpr double upwelling_c = 4.1;
constexpr double western_current_c = 1.3;
constexpr double polar_drift_c = 29;
constexpr double polar_current_c = 5;
constexpr double drift_latitude = 67;
constexpr double drift_width_deg = 14;
constexpr double cold_current_latitude = 58;
constexpr double cold_current_width_deg = 13;
constexpr double winter_current_boost = 0.27;

// Heat. The seasons' gains are in degrees for each W/m2 of sunshine_swing.
constexpr double sea_season_gain = 0.019;
constexpr double land_summer_gain = 0.13;
constexpr double land_winter_gain = 0.047;
constexpr double ice_summer_gain = 0.075;
constexpr double ice_winter_gain = 0.024;
constexpr double tropical_land_c = 2.9;
constexpr double polar_land_c = 1.7;
constexpr double polar_sea_c = 3.7;
constexpr double land_heating_days = 4.9;
constexpr double sea_heating_days = 1.1;
constexpr double heat_mixing_m2s = 900'000;
constexpr double plateau_heating_c_per_m = 0.0021;
constexpr double frozen_sea_frost_c = 7.8;
constexpr double winter_land_heating_days = 5;
constexpr double snow_cooling_c = 15;
constexpr double snow_cover_frost_c = 16;
constexpr double wind_chill_share = 0.21;
constexpr double summer_sunshine_cap = 500;
constexpr double unknown_land_share = 0.5;

// Winds. The belts follow the sun by these shares of the tilt.
constexpr double sea_belt_shift = 0.16;
constexpr double land_belt_shift = 0.17;
constexpr double plateau_belt_shift = 1;
constexpr double broad_plateau_m = 360;
constexpr double plateau_reach_m = 820'000;
constexpr double meander_deg_per_ms = 2;
constexpr double monsoon_latitude = 27;
constexpr double storm_belt_shift = 0.27;
constexpr double pressure_reach_m = 650'000;
constexpr double thermal_wind_gain = 440'000;
constexpr double surface_friction = 0.25;
constexpr double plateau_low_c_per_m = 0.0089;
constexpr double monsoon_westerly_ms = 4.5;
constexpr double land_drag = 0.16;

// Rising air, as a factor on the rate of rain.
constexpr double doldrum_lift = 12;
constexpr double land_doldrum_width_deg = 1.7;
constexpr double summer_onset_w_m2 = 100;
constexpr double sinking_latitude = 36;
constexpr double gale_calm_ms = 20;
constexpr double doldrum_width_deg = 6.7;
constexpr double storm_lift = 2.1;
constexpr double storm_latitude = 63;
constexpr double storm_width_deg = 35;
constexpr double summer_storm_calm = 0.35;
constexpr double sea_storm_gain = 0.31;
constexpr double background_lift = 0.18;
constexpr double poleward_lift = 0.2;
constexpr double warm_sea_lift = 0.54;
constexpr double subtropical_east_lift = 0.52;
constexpr double equatorial_west_lift = 4.3;
constexpr double land_convection = 0.42;
constexpr double upslope_lift = 22;

// Moisture.
constexpr double saturated_column_mm = 13;
constexpr double saturation_per_c = 0.046;
constexpr double vapour_height_m = 1900;
constexpr double converged_gain = 1.6;
constexpr double evaporation_days = 1.5;
constexpr double rain_out_days = 11;
constexpr double subsidence_days = 37;
constexpr double recycling_gain = 1.6;
constexpr double tropical_mixing_m2s = 1'200'000;
constexpr double storm_mixing_m2s = 4'500'000;
constexpr double heaviest_rain_mm = 4200;
constexpr double unknown_air_humidity = 0.72;

/// What stays the same all year.
struct Setting {
  const AirGrid& air;
  const Field<float>& zonal_c;
  double tilt_deg = 0;
  Field<float> current_c;  ///< What the ocean's currents add to the sea's temperature.
  Field<float> eastness;   ///< From -1 on a continent's west coast to 1 on its east coast.
  Field<float> broad_land;
  Field<float> broad_plateau;
  Field<float> swing;  ///< sunshine_swing
  Field<Point> whorls;
  Field<Point> slope;
};

double hemisphere(const AirCell& cell) { return std::clamp(cell.latitude / 8, -1.0, 1.0); }

/// From -1 in deep winter to 1 in high summer. `sun` is 1 in July and -1 in January.
double summer_of(const Setting& setting, int cell, double sun) {
  return std::tanh(sun * setting.swing[cell] / summer_onset_w_m2);
}

/// Hot ground sheds its heat faster, so each further watt warms it less.
double land_summer_c(double sunshine) {
  return land_summer_gain * sunshine / std::sqrt(1 + squared(sunshine / summer_sunshine_cap));
}

/// Near 1 just downstream of a continent, for water that moves east (1) or west (-1).
Field<float> lee_of_land(const AirGrid& air, double eastward, double reach_m) {
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int) {
    const double gain = cell.land / continent_breadth_m;
    return Exchange{{eastward, 0}, 6e4, gain, gain + (1 - cell.land) / reach_m};
  });
  return carry(air, exchange,
               air.map([](const AirCell& cell, int) { return cell.land * unknown_land_share; }));
}

/// Subtropical gyres bring warm water to a basin's west and cold to its east; subpolar gyres turn
/// the other way.
Field<float> ocean_currents(const AirGrid& air, const Field<float>& basin_west,
                            const Field<float>& basin_east) {
  return air.map([&](const AirCell& cell, int index) {
    const double latitude = std::abs(cell.latitude);
    return basin_east[index] * (polar_drift_c * bell(latitude, drift_latitude, drift_width_deg) -
                                upwelling_c * bell(latitude, 22, 16)) +
           basin_west[index] *
               (western_current_c * bell(latitude, 27, 14) -
                polar_current_c * bell(latitude, cold_current_latitude, cold_current_width_deg));
  });
}

/// The latitude counted from where the trades meet.
Field<float> belt_latitudes(const Setting& setting, double sun) {
  return setting.air.map([&](const AirCell& cell, int index) {
    const double summer = smoothstep(-12, 8, cell.latitude * sun);
    const double monsoon =
        land_belt_shift * setting.broad_land[index] +
        plateau_belt_shift * std::tanh(setting.broad_plateau[index] / broad_plateau_m);
    const double tropical = sea_belt_shift + monsoon * summer;
    const double shift =
        mix(tropical, storm_belt_shift,
            smoothstep(monsoon_latitude, monsoon_latitude + 20, std::abs(cell.latitude)));
    return cell.latitude - meander_deg_per_ms * setting.whorls[index].y -
           sun * setting.tilt_deg * shift * smoothstep(90, 55, std::abs(cell.latitude));
  });
}

/// The departure from the zonal mean that air would reach if it stayed over each cell.
Field<float> surface_warmth(const Setting& setting, double sun) {
  return setting.air.map([&](const AirCell& cell, int index) {
    const double sunshine = sun * setting.swing[index];
    const double zonal = setting.zonal_c[index];
    const double polar = smoothstep(25, 60, std::abs(cell.latitude));
    const double on_ice = sunshine * (sunshine > 0 ? ice_summer_gain : ice_winter_gain);

    const double boost = 1 - winter_current_boost * summer_of(setting, index, sun) * polar;
    const double open = setting.current_c[index] * boost + polar_sea_c * polar;
    const double frozen =
        smoothstep(-2, -frozen_sea_frost_c, zonal + setting.current_c[index] + polar_sea_c);
    const double sea = mix(open + sunshine * sea_season_gain, on_ice, frozen);

    const double usual = mix(tropical_land_c, -polar_land_c, polar);
    const double bare_summer = zonal + usual + land_summer_c(std::abs(setting.swing[index])) -
                               lapse_c_per_m * cell.height_m;
    const double bare = usual + plateau_heating_c_per_m * cell.height_m +
                        (sunshine > 0 ? land_summer_c(sunshine) : sunshine * land_winter_gain);
    const double snow =
        smoothstep(8, -snow_cover_frost_c, zonal + bare - lapse_c_per_m * cell.height_m) *
        smoothstep(0, -60, sunshine);
    return mix(sea, mix(bare - snow_cooling_c * snow, on_ice, smoothstep(5, -3, bare_summer)),
               cell.land);
  });
}

/// Air spirals into the lows over warm land and out of the highs over cold: the monsoons.
Field<Point> thermal_winds(const Setting& setting, const Field<float>& warmth, double sun) {
  const AirGrid& air = setting.air;
  // Only the contrast with the open sea counts, since the belts already hold the rest.
  const Field<float> low = air.map([&](const AirCell& cell, int index) {
    const double sunshine = sun * setting.swing[index];
    return (warmth[index] - sunshine * sea_season_gain +
            plateau_low_c_per_m * cell.height_m * std::clamp(sunshine / 100, 0.0, 1.0)) *
           smoothstep(90, 55, std::abs(cell.latitude));
  });
  const Field<Point> inward = air.gradient(air.smoothed(low, pressure_reach_m));
  return air.map<Point>([&](const AirCell& cell, int index) {
    const double coriolis = cell.up.z;
    const Point along{inward[index].y, -inward[index].x};
    return (inward[index] * surface_friction + along * coriolis) *
           (thermal_wind_gain / (squared(coriolis) + squared(surface_friction)));
  });
}

Field<Point> surface_winds(const Setting& setting, const Field<float>& belt,
                           const Field<Point>& eddies) {
  return setting.air.map<Point>([&](const AirCell& cell, int index) {
    Point wind = zonal_wind(belt[index]) + eddies[index];
    // Trades that have crossed the equator are turned to the east.
    const double crossed = std::max(0.0, -cell.latitude * belt[index]);
    wind.x += monsoon_westerly_ms * smoothstep(0, 30, crossed);
    return wind * (1 - land_drag * cell.land);
  });
}

Field<float> carry_heat(const Setting& setting, const Field<float>& warmth,
                        const Field<Point>& eddies, const Field<Point>& wind, double sun) {
  const AirGrid& air = setting.air;
  const Field<Point> warmer = air.gradient(setting.zonal_c);
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int index) {
    const double land_days =
        mix(winter_land_heating_days, land_heating_days, (1 + summer_of(setting, index, sun)) / 2);
    const double rate = mix(1 / sea_heating_days, 1 / land_days, cell.land) / day_s;
    // The zonal mean already holds what the belts carry between latitudes, but not what eddies do.
    const double chill = wind_chill_share * dot(eddies[index], warmer[index]);
    return Exchange{wind[index], heat_mixing_m2s, rate * warmth[index] - chill, rate};
  });
  const Field<float> start = air.map([&](const AirCell& cell, int index) {
    const double maritime = sun * setting.swing[index] * sea_season_gain;
    return mix<double>(warmth[index], maritime, cell.land * (1 - unknown_land_share));
  });
  const Field<float> carried = carry(air, exchange, start);
  return air.map(
      [&](const AirCell&, int index) { return setting.zonal_c[index] + carried[index]; });
}

/// Where the trades meet. The belt of thunderstorms is wider over continents.
double doldrums(const Setting& setting, const Field<float>& belt, int cell) {
  return bell(belt[cell], 0, doldrum_width_deg + land_doldrum_width_deg * setting.broad_land[cell]);
}

double storminess(double belt) { return bell(std::abs(belt), storm_latitude, storm_width_deg); }

/// Air rises where the trades meet, along the storm tracks, where it moves poleward (Sverdrup's
/// balance, which wets a summer continent's east and dries its west), over warm water and uphill.
Field<float> rising_air(const Setting& setting, const Field<float>& belt,
                        const Field<Point>& eddies, const Field<Point>& wind, double sun) {
  return setting.air.map([&](const AirCell& cell, int index) {
    const double summer = summer_of(setting, index, sun);
    const double belts = background_lift +
                         doldrum_lift * doldrums(setting, belt, index) /
                             (1 + squared(length(wind[index]) / gale_calm_ms)) +
                         storm_lift * storminess(belt[index]) * (1 - summer_storm_calm * summer) *
                             (1 + sea_storm_gain * (1 - setting.broad_land[index]) * (1 - summer));
    const double low_latitude =
        smoothstep(sinking_latitude + 15, sinking_latitude - 5, std::abs(cell.latitude));
    // Storms build as the trades cross a continent; farther out, summer's highs wet its east side.
    const double side =
        setting.eastness[index] *
        (subtropical_east_lift * bell(std::abs(cell.latitude), 33, 14) * (1 + summer) -
         equatorial_west_lift * bell(cell.latitude, 0, 14) * setting.broad_land[index]);
    const double local = side + poleward_lift * eddies[index].y * hemisphere(cell) * low_latitude +
                         warm_sea_lift * setting.current_c[index] * low_latitude +
                         land_convection * cell.land * summer +
                         upslope_lift * dot(wind[index], setting.slope[index]);
    constexpr double strongest = 2;
    return belts * std::exp(strongest * std::tanh(local / strongest));
  });
}

double saturation_mm(double temperature_c) {
  return saturated_column_mm * std::exp(saturation_per_c * temperature_c);
}

/// The sea fills the air toward saturation, and rain drains it as `lift * water * humidity^2`.
/// Newton's method makes each round linear in the water.
Field<float> carry_moisture(const Setting& setting, const Weather& weather,
                            const Field<float>& belt, const Field<float>& lift) {
  constexpr int rounds = 4;
  const AirGrid& air = setting.air;
  const Field<float> capacity = air.map([&](const AirCell& cell, int index) {
    // Sunlit ground heats only the lowest air, far more than it does the clouds above.
    const double hot_ground =
        std::max(weather.temperature_c[index] - setting.zonal_c[index], 0.0F) * cell.land;
    return saturation_mm(weather.temperature_c[index] - hot_ground) *
           std::exp(-cell.height_m / vapour_height_m);
  });
  const Field<float> mixing = air.map([&](const AirCell&, int index) {
    return mix(tropical_mixing_m2s, storm_mixing_m2s, storminess(belt[index]));
  });
  Field<float> water =
      air.map([&](const AirCell&, int index) { return unknown_air_humidity * capacity[index]; });
  const auto rain_rate = [&](int index) {
    return lift[index] * squared(water[index] / capacity[index]) / (rain_out_days * day_s);
  };
  // A regional map takes its air from beyond its edges, which one round holds fixed.
  for (int round = 0; round < (air.wrap == Wrap::around ? rounds : 1); ++round) {
    const auto exchange = air.map<Exchange>([&](const AirCell& cell, int index) {
      const double evaporation = (1 - cell.land) / (evaporation_days * day_s);
      const double thawed = smoothstep(-5, 15, weather.temperature_c[index]);
      // Plants give back much of the rain, and converging winds make good still more.
      const double drain = rain_rate(index) / (1 + recycling_gain * cell.land * thawed +
                                               converged_gain * doldrums(setting, belt, index));
      const double sinking = 1 / (subsidence_days * day_s * (0.5 + lift[index]));
      return Exchange{weather.wind[index], mixing[index],
                      evaporation * capacity[index] + 2 * drain * water[index],
                      evaporation + 3 * drain + sinking};
    });
    water = carry(air, exchange, water);
  }
  return air.map([&](const AirCell&, int index) {
    water[index] = std::min(water[index], capacity[index]);
    const double rain_mm = rain_rate(index) * water[index] * 365.25 * day_s;
    return heaviest_rain_mm * std::tanh(rain_mm / heaviest_rain_mm);
  });
}

Weather simulate_season(const Setting& setting, double sun) {
  const Field<float> belt = belt_latitudes(setting, sun);
  const Field<float> warmth = surface_warmth(setting, sun);
  Field<Point> eddies = thermal_winds(setting, warmth, sun);
  for (int cell = 0; cell < eddies.size(); ++cell)
    eddies[cell] = eddies[cell] + setting.whorls[cell];

  Weather weather;
  weather.wind = surface_winds(setting, belt, eddies);
  weather.temperature_c = carry_heat(setting, warmth, eddies, weather.wind, sun);
  const Field<float> lift = rising_air(setting, belt, eddies, weather.wind, sun);
  weather.rain_mm = carry_moisture(setting, weather, belt, lift);
  return weather;
}

}  // namespace

Year simulate_year(const AirGrid& air, const Field<float>& zonal_c, double tilt_deg,
                   Random random) {
  const Field<float> land = air.map([](const AirCell& cell, int) { return cell.land; });
  const Field<float> height = air.map([](const AirCell& cell, int) { return cell.height_m; });
  const Field<float> plateau = air.map([](const AirCell& cell, int) {
    return std::max(cell.height_m - 2000, 0.0) * smoothstep(55, 40, std::abs(cell.latitude));
  });
  const Field<float> basin_west = lee_of_land(air, 1, western_reach_m);
  const Field<float> basin_east = lee_of_land(air, -1, eastern_reach_m);
  const Setting setting{
      air,
      zonal_c,
      tilt_deg,
      ocean_currents(air, basin_west, basin_east),
      air.map([&](const AirCell&, int cell) { return basin_west[cell] - basin_east[cell]; }),
      air.smoothed(land, pressure_reach_m),
      air.smoothed(plateau, plateau_reach_m),
      air.map([&](const AirCell& cell, int) { return sunshine_swing(cell.latitude, tilt_deg); }),
      whorl_winds(air, random.of("whorls")),
      air.gradient(air.smoothed(height, 1.5e5))};
  Year year;
  parallel_do({[&] { year.july = simulate_season(setting, 1); },
               [&] { year.between = simulate_season(setting, 0); },
               [&] { year.january = simulate_season(setting, -1); }});
  return year;
}

}  // namespace terrane
