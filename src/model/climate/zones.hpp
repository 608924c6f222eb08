#pragma once

#include "geo/geometry/vector.hpp"

namespace terrane {

inline constexpr double earth_tilt_deg = 23.44;
/// How much the air cools for each metre of height.
inline constexpr double lapse_c_per_m = 0.0058;

// What follows from latitude alone, before the effects of land and sea. Latitudes are in degrees.

/// The mean annual temperature at sea level, on a planet as warm as Earth, in degC:
/// `15 + (21 (1/3 - s^2) + 31 (1/5 - s^4)) P2(cos tilt) / P2(cos 23.44)`, where s is the sine of
/// the latitude and P2 the second Legendre polynomial.
double zonal_temperature_c(double latitude, double tilt_deg);

/// What a latitude gains when the whole planet warms: the poles gain most, until their ice is gone.
double amplified_warming_c(double latitude, double planet_warming_c);

/// Half of June's sunshine less December's, at the top of the air, in W/m2.
double sunshine_swing(double latitude, double tilt_deg);

/// The trades, westerlies and polar easterlies, east and north in m/s. `belt` is the latitude
/// counted from where the trades meet, which follows the sun.
Point zonal_wind(double belt);

/// 1 at `centre`, falling to 1/e at `width` from it.
inline double bell(double value, double centre, double width) {
  return std::exp(-squared((value - centre) / width));
}

}  // namespace terrane
