#include "model/climate/winds.hpp"

#include "model/climate/zones.hpp"

namespace terrane {
namespace {

// The belts follow the sun by these shares of the tilt.
constexpr double sea_belt_shift = 0.16;
constexpr double land_belt_shift = 0.17;
constexpr double storm_belt_shift = 0.27;
/// A plateau this broad and high draws the rains most of the way to the tropic.
constexpr double monsoon_plateau_m = 360;
constexpr double meander_deg_per_ms = 3;

constexpr double pressure_reach_m = 650'000;
constexpr double thermal_wind_gain = 420'000;
/// Beside the sine of the latitude, which stands for the Coriolis force.
constexpr double surface_friction = 0.25;
constexpr double plateau_low_c_per_m = 0.0089;
constexpr double monsoon_westerly_ms = 4.3;
constexpr double land_drag = 0.16;

Array2D<float> belt_latitudes(const Geography& geography, double sun) {
  return geography.air.map([&](const AirCell& cell, int index) {
    const double from_equator = std::abs(cell.latitude);
    const double monsoon = land_belt_shift * geography.broad_land[index] +
                           std::tanh(geography.broad_plateau_m[index] / monsoon_plateau_m);
    const double tropical = sea_belt_shift + monsoon * smoothstep(-12, 8, cell.latitude * sun);
    const double shift = mix(tropical, storm_belt_shift, smoothstep(27, 47, from_equator));
    return cell.latitude - meander_deg_per_ms * geography.whorls[index].y -
           sun * geography.tilt_deg * shift * smoothstep(90, 55, from_equator);
  });
}

/// Air spirals into the lows over warm land and out of the highs over cold.
Array2D<Point> eddy_winds(const Geography& geography, const Array2D<float>& contrast_c,
                          double sun) {
  const AirGrid& air = geography.air;
  const Array2D<float> low = air.map([&](const AirCell& cell, int index) {
    const double sunlit = std::clamp(geography.sunshine(index, sun) / 100, 0.0, 1.0);
    return (contrast_c[index] + plateau_low_c_per_m * cell.height_m * sunlit) *
           smoothstep(90, 55, std::abs(cell.latitude));
  });
  const Array2D<Point> inward = air.gradient(air.smoothed(low, pressure_reach_m));
  return air.map<Point>([&](const AirCell& cell, int index) {
    const double coriolis = cell.up.z;
    const Point along{inward[index].y, -inward[index].x};
    return geography.whorls[index] +
           (inward[index] * surface_friction + along * coriolis) *
               (thermal_wind_gain / (squared(coriolis) + squared(surface_friction)));
  });
}

}  // namespace

Winds raise_winds(const Geography& geography, const Array2D<float>& contrast_c, double sun) {
  Winds winds{belt_latitudes(geography, sun), eddy_winds(geography, contrast_c, sun)};
  winds.total = geography.air.map<Point>([&](const AirCell& cell, int index) {
    Point wind = zonal_wind(winds.belt[index]) + winds.eddies[index];
    // Trades that have crossed the equator are turned to the east.
    wind.x += monsoon_westerly_ms * smoothstep(0, 30, -cell.latitude * winds.belt[index]);
    return wind * (1 - land_drag * cell.land);
  });
  return winds;
}

}  // namespace terrane
