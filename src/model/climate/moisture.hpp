#pragma once

#include "model/climate/winds.hpp"

namespace terrane {

/// The rain that a whole year of one season would bring, in mm. The sea fills the air toward
/// saturation, the wind carries the water, and it falls where air rises:
///
///     v . grad W = K laplacian W + (Ws - W) / te - P / (1 + r) - W / ts
///     P = lift W (W / Ws)^2 / tp,   Ws = 13 exp(0.046 T - z / 1900)
///
///     W, Ws       water in the column of air, and at saturation, mm
///     P, r        precipitation, mm/s, and how much plants and converging winds give back
///     v, K        wind, m/s, and eddy diffusivity, m2/s
///     te, ts, tp  time scales of evaporation, subsidence and rain, s
///     T, z        temperature at sea level, degC, and the ground's height, m
///
/// `lift` has no unit. The result levels off toward 4,600 mm, or less over high ground. Air enters
/// a regional map in the balance that it would reach over the mix of land and sea that is usual
/// upwind at that latitude, and z counts there from 900 m.
Array2D<float> carry_moisture(const Geography& geography, const Winds& winds,
                              const Array2D<float>& temperature_c, double sun);

}  // namespace terrane
