#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Widens and deepens the valleys that an ice age filled, below sea level if they reach the coast:
/// U-shaped troughs and fjords. This is a rule of thumb, with no ice dynamics:
///
///     q = max(0, sum(q upstream) + clamp((4 - T) / 3, -2, 1)),   depth = 0.07 H sqrt(s) E
///
/// T is today's annual mean in degC, q the ice flux in cells of snow (of 390 m or more), H the
/// height scale in m and E
/// `--erosion`, up to 1.5. The scour s, from 0 to 1, rises with q and the uplift; it is returned.
Array2D<float> carve_glacial_valleys(Landscape& land, const Array2D<float>& sea_level_temperature_c,
                                     const ReliefModel& model);

}  // namespace terrane
