#pragma once

#include "model/climate/geography.hpp"

namespace terrane {

/// One season's winds, east and north in m/s.
struct Winds {
  Array2D<float> belt;    ///< The latitude, counted from where the trades meet.
  Array2D<Point> eddies;  ///< Monsoons and whorls.
  Array2D<Point> total;   ///< With the trades, westerlies and polar easterlies.
};

/// `contrast_c` is how much warmer the surface is than open sea at its latitude.
Winds raise_winds(const Geography& geography, const Array2D<float>& contrast_c, double sun);

}  // namespace terrane
