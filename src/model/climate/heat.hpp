#pragma once

#include "model/climate/winds.hpp"

namespace terrane {

/// How much warmer than over open sea, at the same latitude and season, air would become if it
/// stayed over each cell.
Array2D<float> surface_contrast_c(const Geography& geography, double sun);

/// The temperature at sea level, once the wind has carried that contrast downstream:
///
///     T = T0 + g Q + t,   v . grad t = K laplacian t + (C - t) / tau - b e . grad T0
///
///     T0, C   zonal annual mean and surface contrast, degC
///     Q, g    sunshine above the year's mean, W/m2, and the open sea's response to it
///     v, e    the wind and its eddy part, m/s; b is the share of the eddies' effect that counts
///     K, tau  eddy diffusivity, m2/s, and the time in which the surface heats the air, s
Array2D<float> carry_heat(const Geography& geography, const Array2D<float>& contrast_c,
                          const Winds& winds, double sun);

}  // namespace terrane
