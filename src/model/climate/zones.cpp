#include "model/climate/zones.hpp"

namespace terrane {
namespace {

constexpr double solar_constant_w_m2 = 1361;

// Earth's fall in temperature from equator to pole, in the square and fourth power of the sine.
constexpr double subtropical_fall_c = 21;
constexpr double polar_fall_c = 31;

constexpr double trade_wind_ms = 3.9;
constexpr double trade_inflow_ms = 4.3;
constexpr double westerly_ms = 10;
constexpr double westerly_latitude = 57;
constexpr double westerly_width_deg = 14;
constexpr double polar_easterly_ms = 2;

double second_legendre(double x) { return (3 * x * x - 1) / 2; }

double daily_sunshine(double latitude_rad, double declination_rad) {
  const double sines = std::sin(latitude_rad) * std::sin(declination_rad);
  const double cosines = std::max(std::cos(latitude_rad) * std::cos(declination_rad), 1e-9);
  const double sunset = std::acos(std::clamp(-sines / cosines, -1.0, 1.0));
  return solar_constant_w_m2 / pi * (sunset * sines + cosines * std::sin(sunset));
}

}  // namespace

double zonal_temperature_c(double latitude, double tilt_deg) {
  constexpr double planet_mean_c = 15;
  const double sine_squared = squared(std::sin(latitude * radians_per_degree));
  const double earth = subtropical_fall_c * (1.0 / 3 - sine_squared) +
                       polar_fall_c * (1.0 / 5 - squared(sine_squared));
  // The year's sunshine falls off toward the poles as P2(cos tilt); past 55 degrees it rises.
  const double contrast = second_legendre(std::cos(tilt_deg * radians_per_degree)) /
                          second_legendre(std::cos(earth_tilt_deg * radians_per_degree));
  return planet_mean_c + earth * contrast;
}

double amplified_warming_c(double latitude, double planet_warming_c) {
  constexpr double most_polar_gain_c = 20;
  return planet_warming_c + most_polar_gain_c * std::tanh(planet_warming_c / most_polar_gain_c) *
                                second_legendre(std::sin(latitude * radians_per_degree));
}

double sunshine_swing(double latitude, double tilt_deg) {
  const double tilt = tilt_deg * radians_per_degree;
  latitude *= radians_per_degree;
  return (daily_sunshine(latitude, tilt) - daily_sunshine(latitude, -tilt)) / 2;
}

Point zonal_wind(double belt) {
  const double from_equator = std::min(std::abs(belt), 90.0);
  const double trades = bell(from_equator, 14, 14);
  const double westerlies = bell(from_equator, westerly_latitude, westerly_width_deg);
  const double easterlies = bell(from_equator, 76, 7);
  const double poleward =
      -trade_inflow_ms * trades * smoothstep(0, 8, from_equator) + westerlies - easterlies;
  const Point wind{
      westerly_ms * westerlies - trade_wind_ms * trades - polar_easterly_ms * easterlies,
      belt < 0 ? -poleward : poleward};
  // A wind that circles a pole must die away on it.
  return wind * smoothstep(90, 80, from_equator);
}

}  // namespace terrane
