#pragma once

#include "model/climate/geography.hpp"

namespace terrane {

/// One season's winds, east and north in m/s.
struct Winds {
  Array2D<float> belt;    ///< The latitude, counted from where the trades meet.
  Array2D<Point> eddies;  ///< Monsoons and whorls.
  Array2D<Point> total;   ///< With the trades, westerlies and polar easterlies.
};

/// `contrast_c` is how much warmer the surface is than open sea at its latitude. The wind is the
/// sum of `zonal_wind`, monsoon westerlies, whorls and a thermal wind u, slowed over land:
///
///     u = G (r grad C + f (dC/dy, -dC/dx)) / (f^2 + r^2)
///
/// C is the smoothed contrast in degC, with sunlit plateaus added, and stands for low pressure.
/// f is the sine of the latitude, r the friction and G a gain in m2/s/degC; x is east, y north.
Winds raise_winds(const Geography& geography, const Array2D<float>& contrast_c, double sun);

}  // namespace terrane
