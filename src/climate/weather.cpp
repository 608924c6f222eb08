#include "climate/weather.hpp"

#include "climate/whorls.hpp"
#include "climate/zones.hpp"

namespace terrane {
namespace {

constexpr double day_s = 86'400;

// Ocean gyres: how far each shore's current reaches, and what it does to the water.
constexpr double current_reach_m = 1.4e6;
constexpr double continent_breadth_m = 5e5;
constexpr double upwelling_c = 6;
constexpr double western_current_c = 2;
constexpr double polar_drift_c = 9;
constexpr double polar_current_c = 4;

// Heat. The seasons' gains are in degrees for each W/m2 of sunshine_swing.
constexpr double sea_season_gain = 0.018;
constexpr double land_summer_gain = 0.085;
constexpr double land_winter_gain = 0.125;
constexpr double ice_summer_gain = 0.055;
constexpr double ice_winter_gain = 0.06;
constexpr double tropical_land_c = 2.5;
constexpr double polar_land_c = 1;
constexpr double polar_sea_c = 2;
constexpr double land_heating_days = 3;
constexpr double sea_heating_days = 1.5;
constexpr double heat_mixing_m2s = 6e5;
constexpr double plateau_heating_c_per_m = 0.001;
constexpr double unknown_land_share = 0.6;

// Winds. The belts follow the sun by these shares of the tilt.
constexpr double sea_belt_shift = 0.22;
constexpr double land_belt_shift = 0.3;
constexpr double storm_belt_shift = 0.22;
constexpr double pressure_reach_m = 6e5;
constexpr double thermal_wind_gain = 5e5;
constexpr double surface_friction = 0.35;
constexpr double plateau_low_c_per_m = 0.003;
constexpr double monsoon_westerly_ms = 5;
constexpr double land_drag = 0.3;

// Rising air, as a factor on the rate of rain.
constexpr double doldrum_lift = 2;
constexpr double doldrum_width_deg = 9;
constexpr double storm_lift = 1.5;
constexpr double storm_latitude = 52;
constexpr double storm_width_deg = 17;
constexpr double summer_storm_calm = 0.2;
constexpr double background_lift = 0.25;
constexpr double poleward_lift = 0.25;
constexpr double warm_sea_lift = 0.15;
constexpr double land_convection = 0.5;
constexpr double upslope_lift = 60;

// Moisture.
constexpr double saturated_column_mm = 13;
constexpr double saturation_per_c = 0.06;
constexpr double evaporation_days = 4;
constexpr double rain_out_days = 9;
constexpr double subsidence_days = 25;
constexpr double recycled_share = 0.55;
constexpr double tropical_mixing_m2s = 6e5;
constexpr double storm_mixing_m2s = 2e6;
constexpr double unknown_air_humidity = 0.72;

/// What stays the same all year.
struct Setting {
  const AirGrid& air;
  const Field<float>& zonal_c;
  double tilt_deg = 0;
  Field<float> current_c;  ///< What the ocean's currents add to the sea's temperature.
  Field<float> broad_land;
  Field<float> swing;  ///< sunshine_swing
  Field<Point> whorls;
  Field<Point> slope;
};

double hemisphere(const AirCell& cell) { return std::clamp(cell.latitude / 8, -1.0, 1.0); }

/// Near 1 just downstream of a continent, for water that moves east (1) or west (-1).
Field<float> lee_of_land(const AirGrid& air, double eastward) {
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int) {
    const double gain = cell.land / continent_breadth_m;
    return Exchange{{eastward, 0}, 6e4, gain, gain + (1 - cell.land) / current_reach_m};
  });
  return carry(air, exchange, air.map([](const AirCell& cell, int) { return cell.land; }));
}

/// Subtropical gyres bring warm water to a basin's west and cold to its east; subpolar gyres turn
/// the other way.
Field<float> ocean_currents(const AirGrid& air) {
  const Field<float> basin_west = lee_of_land(air, 1);
  const Field<float> basin_east = lee_of_land(air, -1);
  return air.map([&](const AirCell& cell, int index) {
    const double latitude = std::abs(cell.latitude);
    return basin_east[index] *
               (polar_drift_c * bell(latitude, 62, 15) - upwelling_c * bell(latitude, 22, 16)) +
           basin_west[index] * (western_current_c * bell(latitude, 27, 14) -
                                polar_current_c * bell(latitude, 55, 13));
  });
}

/// The latitude counted from where the trades meet. `sun` is 1 in July and -1 in January.
Field<float> belt_latitudes(const Setting& setting, double sun) {
  return setting.air.map([&](const AirCell& cell, int index) {
    const double summer = smoothstep(-12, 8, cell.latitude * sun);
    const double tropical = sea_belt_shift + land_belt_shift * setting.broad_land[index] * summer;
    const double shift =
        mix(tropical, storm_belt_shift, smoothstep(15, 40, std::abs(cell.latitude)));
    return cell.latitude -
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

    const double open = setting.current_c[index] + polar_sea_c * polar;
    const double frozen = smoothstep(-2, -12, zonal + open);
    const double sea = mix(open + sunshine * sea_season_gain, on_ice, frozen);

    const double usual = mix(tropical_land_c, -polar_land_c, polar);
    const double bare_summer = zonal + usual + land_summer_gain * std::abs(setting.swing[index]) -
                               lapse_c_per_m * cell.height_m;
    const double bare = usual + plateau_heating_c_per_m * cell.height_m +
                        sunshine * (sunshine > 0 ? land_summer_gain : land_winter_gain);
    return mix(sea, mix(bare, on_ice, smoothstep(5, -3, bare_summer)), cell.land);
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
           smoothstep(75, 40, std::abs(cell.latitude));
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
                        const Field<Point>& wind, double sun) {
  const AirGrid& air = setting.air;
  const auto exchange = air.map<Exchange>([&](const AirCell& cell, int index) {
    const double rate = mix(1 / sea_heating_days, 1 / land_heating_days, cell.land) / day_s;
    return Exchange{wind[index], heat_mixing_m2s, rate * warmth[index], rate};
  });
  const Field<float> start = air.map([&](const AirCell& cell, int index) {
    const double maritime = sun * setting.swing[index] * sea_season_gain;
    return mix<double>(warmth[index], maritime, cell.land * (1 - unknown_land_share));
  });
  const Field<float> carried = carry(air, exchange, start);
  return air.map(
      [&](const AirCell&, int index) { return setting.zonal_c[index] + carried[index]; });
}

double storminess(double belt) { return bell(std::abs(belt), storm_latitude, storm_width_deg); }

/// Air rises where the trades meet, along the storm tracks, where it moves poleward (Sverdrup's
/// balance, which wets a summer continent's east and dries its west), over warm water and uphill.
Field<float> rising_air(const Setting& setting, const Field<float>& belt,
                        const Field<Point>& eddies, const Field<Point>& wind, double sun) {
  return setting.air.map([&](const AirCell& cell, int index) {
    const double summer = std::clamp(sun * setting.swing[index] / 150, -1.0, 1.0);
    const double belts = background_lift + doldrum_lift * bell(belt[index], 0, doldrum_width_deg) +
                         storm_lift * storminess(belt[index]) * (1 - summer_storm_calm * summer);
    const double low_latitude = smoothstep(60, 35, std::abs(cell.latitude));
    const double local = poleward_lift * eddies[index].y * hemisphere(cell) * low_latitude +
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
    return saturation_mm(weather.temperature_c[index] - lapse_c_per_m * cell.height_m);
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
      const double drain = rain_rate(index) * (1 - recycled_share * cell.land * thawed);
      const double sinking = 1 / (subsidence_days * day_s * (0.5 + lift[index]));
      return Exchange{weather.wind[index], mixing[index],
                      evaporation * capacity[index] + 2 * drain * water[index],
                      evaporation + 3 * drain + sinking};
    });
    water = carry(air, exchange, water);
  }
  return air.map([&](const AirCell&, int index) {
    water[index] = std::min(water[index], capacity[index]);
    return rain_rate(index) * water[index] * 365.25 * day_s;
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
  weather.temperature_c = carry_heat(setting, warmth, weather.wind, sun);
  const Field<float> lift = rising_air(setting, belt, eddies, weather.wind, sun);
  weather.rain_mm = carry_moisture(setting, weather, belt, lift);
  return weather;
}

}  // namespace

Year simulate_year(const AirGrid& air, const Field<float>& zonal_c, double tilt_deg,
                   Random random) {
  const Field<float> land = air.map([](const AirCell& cell, int) { return cell.land; });
  const Field<float> height = air.map([](const AirCell& cell, int) { return cell.height_m; });
  const Setting setting{
      air,
      zonal_c,
      tilt_deg,
      ocean_currents(air),
      air.smoothed(land, pressure_reach_m),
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
