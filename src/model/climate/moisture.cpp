#include "model/climate/moisture.hpp"

#include "model/climate/zones.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

// Rising air in the belts, as a factor on the rate of rain.
constexpr double background_lift = 0.18;
constexpr double doldrum_lift = 11.5;
constexpr double doldrum_width_deg = 6.7;
constexpr double land_doldrum_width_deg = 1.7;
constexpr double storm_lift = 1.6;
constexpr double summer_storm_calm = 0.35;
constexpr double sea_storm_gain = 0.31;

// What each local cause adds to the logarithm of that.
constexpr double poleward_lift_per_ms = 0.2;
constexpr double warm_sea_lift_per_c = 0.54;
constexpr double whorl_lift_per_ms = 0.25;
constexpr double upslope_lift_per_ms = 22;
constexpr double subtropical_east_lift = 0.52;
constexpr double equatorial_west_lift = 4.3;
constexpr double land_convection = 0.42;
constexpr double strongest_local_lift = 2;

constexpr double saturated_column_mm = 13;
constexpr double saturation_per_c = 0.046;
constexpr double vapour_height_m = 1900;
constexpr double evaporation_days = 1.5;
/// Even far inland, the trades gather some water from either side of where they meet.
constexpr double gathering_days = 28;
constexpr double rain_out_days = 11;
constexpr double subsidence_days = 39;
constexpr double recycling_gain = 1.5;
constexpr double convergence_gain = 1.6;
constexpr double tropical_mixing_m2s = 1'200'000;
constexpr double storm_mixing_m2s = 4'500'000;
/// The sun can evaporate only so much, and the thin air over high ground holds less of it.
constexpr double heaviest_rain_mm = 4600;
constexpr double half_rain_height_m = 1100;

/// The share of land in the way that air has come, where it enters a regional map over land. The
/// subtropics are dry almost to the shore, but storms carry sea air far across middle latitudes.
constexpr Ramp inflow_land_by_latitude{28, 42, 0.9, 0.12};
/// A regional map has no warm currents to feed its storms, and gets their mean effect.
constexpr Ramp regional_storms_by_latitude{38, 62, 1, 1.7};
/// Ground up to this height is taken to rise from lowland just beyond a regional map, so the air
/// over it has not yet lost its water.
constexpr double regional_foothills_m = 900;

/// The height that thins the air over a cell.
double felt_height_m(const AirGrid& air, const AirCell& cell) {
  if (air.wrap == Wrap::around) return cell.height_m;
  return std::max(cell.height_m - regional_foothills_m, 0.0);
}

/// The air over one cell.
struct AirColumn {
  Point wind;
  double doldrums = 0;  ///< 1 where the trades meet.
  double storminess = 0;
  double lift = 0;
  double capacity_mm = 0;
  double thawed = 0;

  double rain_share_per_s(double water_mm) const {
    return lift * squared(water_mm / capacity_mm) / (rain_out_days * day_s);
  }

  /// Made linear about `water_mm`, as a step of Newton's method.
  Exchange exchange(double land, double water_mm) const {
    const double evaporation = ((1 - land) / evaporation_days + doldrums / gathering_days) / day_s;
    // Plants give back much of the rain, and converging winds replace still more.
    const double drain = rain_share_per_s(water_mm) /
                         (1 + recycling_gain * land * thawed + convergence_gain * doldrums);
    const double sinking = 1 / (subsidence_days * day_s * (0.5 + lift));
    return {wind, mix(tropical_mixing_m2s, storm_mixing_m2s, storminess),
            evaporation * capacity_mm + 2 * drain * water_mm, evaporation + 3 * drain + sinking};
  }
};

/// Air rises where it moves poleward (Sverdrup's balance), over warm water, over summer land and
/// uphill. Storms build as the trades cross a continent; farther out, summer's highs wet a
/// continent's east side and dry its west.
double local_lift(const Geography& geography, const Winds& winds, int index, double summer) {
  const AirCell& cell = geography.air.cells[index];
  const double hemisphere = std::clamp(cell.latitude / 8, -1.0, 1.0);
  const double poleward_ms = winds.eddies[index].y * hemisphere;
  const double tropical =
      poleward_lift_per_ms * poleward_ms + warm_sea_lift_per_c * geography.current_c[index];
  const double eastern =
      subtropical_east_lift * bell(std::abs(cell.latitude), 33, 14) * (1 + summer) -
      equatorial_west_lift * bell(cell.latitude, 0, 14) * geography.broad_land[index];
  const double sum = tropical * smoothstep(51, 31, std::abs(cell.latitude)) +
                     eastern * geography.eastness[index] + land_convection * cell.land * summer +
                     whorl_lift_per_ms * geography.whorls[index].y * hemisphere +
                     upslope_lift_per_ms * dot(winds.total[index], geography.slope[index]);
  return std::exp(strongest_local_lift * std::tanh(sum / strongest_local_lift));
}

AirColumn air_column(const Geography& geography, const Winds& winds, double temperature_c,
                     int index, double sun) {
  const AirCell& cell = geography.air.cells[index];
  const double summer = geography.summer(index, sun);
  const double broad_land = geography.broad_land[index];
  AirColumn column{winds.total[index]};
  column.doldrums =
      bell(winds.belt[index], 0, doldrum_width_deg + land_doldrum_width_deg * broad_land);
  column.storminess = bell(std::abs(winds.belt[index]), 63, 35);
  const double fed =
      geography.air.wrap == Wrap::around ? 1 : regional_storms_by_latitude(std::abs(cell.latitude));
  const double storms = fed * storm_lift * column.storminess * (1 - summer_storm_calm * summer) *
                        (1 + sea_storm_gain * (1 - broad_land) * (1 - summer));
  column.lift = (background_lift + doldrum_lift * column.doldrums + storms) *
                local_lift(geography, winds, index, summer);
  // Sunlit ground heats the lowest air, not the clouds above.
  const double hot_ground_c = std::max(temperature_c - geography.zonal_c[index], 0.0) * cell.land;
  column.capacity_mm =
      saturated_column_mm * std::exp(saturation_per_c * (temperature_c - hot_ground_c) -
                                     felt_height_m(geography.air, cell) / vapour_height_m);
  column.thawed = smoothstep(-5, 15, temperature_c);
  return column;
}

/// The water in air that has come a long way over ground like this.
double settled_water_mm(const AirColumn& column, double land) {
  double water_mm = column.capacity_mm;
  for (int round = 0; round < 4; ++round) {
    const Exchange exchange = column.exchange(land, water_mm);
    water_mm = exchange.gain / exchange.loss;
  }
  return water_mm;
}

}  // namespace

Array2D<float> carry_moisture(const Geography& geography, const Winds& winds,
                              const Array2D<float>& temperature_c, double sun) {
  constexpr int rounds = 4;
  const AirGrid& air = geography.air;
  const auto columns = air.map<AirColumn>([&](const AirCell&, int index) {
    return air_column(geography, winds, temperature_c[index], index, sun);
  });
  const Array2D<float> beyond = air.map([&](const AirCell& cell, int index) {
    // A planet has no edge, and this is only its first guess.
    const double land = air.wrap == Wrap::around ? inflow_land_by_latitude.at_from
                                                 : inflow_land_by_latitude(std::abs(cell.latitude));
    return settled_water_mm(columns[index], cell.land * land);
  });
  Array2D<float> water = beyond;
  for (int round = 0; round < rounds; ++round) {
    const auto exchange = air.map<Exchange>([&](const AirCell& cell, int index) {
      return columns[index].exchange(cell.land, water[index]);
    });
    water = carry(air, exchange, beyond, std::move(water));
  }
  return air.map([&](const AirCell& cell, int index) {
    const double held_mm = std::min<double>(water[index], columns[index].capacity_mm);
    const double rain_mm = columns[index].rain_share_per_s(held_mm) * held_mm * 365.25 * day_s;
    const double most_mm =
        heaviest_rain_mm / (1 + std::max(felt_height_m(air, cell), 0.0) / half_rain_height_m);
    return most_mm * std::tanh(rain_mm / most_mm);
  });
}

}  // namespace terrane
