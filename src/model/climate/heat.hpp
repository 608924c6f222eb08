#pragma once

#include "model/climate/winds.hpp"

namespace terrane {

/// How much warmer than over open sea, at the same latitude and season, air would become if it
/// stayed over each cell.
Array2D<float> surface_contrast_c(const Geography& geography, double sun);

/// The temperature at sea level, once the wind has carried that contrast downstream.
Array2D<float> carry_heat(const Geography& geography, const Array2D<float>& contrast_c,
                          const Winds& winds, double sun);

}  // namespace terrane
