#pragma once

#include "climate/geography.hpp"

namespace terrane {

/// One season's winds, east and north in m/s.
struct Winds {
  Field<float> belt;    ///< The latitude, counted from where the trades meet.
  Field<Point> eddies;  ///< Monsoons and whorls.
  Field<Point> total;   ///< With the trades, westerlies and polar easterlies.
};

/// `contrast_c` is how much warmer the surface is than open sea at its latitude.
Winds raise_winds(const Geography& geography, const Field<float>& contrast_c, double sun);

}  // namespace terrane
