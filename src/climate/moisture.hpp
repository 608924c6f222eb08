#pragma once

#include "climate/winds.hpp"

namespace terrane {

/// The rain that a whole year of one season would bring, in mm. The sea fills the air toward
/// saturation, the wind carries the water, and it falls as `lift * water * humidity^2`.
Field<float> carry_moisture(const Geography& geography, const Winds& winds,
                            const Field<float>& temperature_c, double sun);

}  // namespace terrane
