#pragma once

#include "model/climate/winds.hpp"

namespace terrane {

/// The rain that a whole year of one season would bring, in mm. The sea fills the air toward
/// saturation, the wind carries the water, and it falls as `lift * water * humidity^2`.
Array2D<float> carry_moisture(const Geography& geography, const Winds& winds,
                              const Array2D<float>& temperature_c, double sun);

}  // namespace terrane
