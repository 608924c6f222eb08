#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Widens and deepens the valleys that an ice age filled, below sea level if they reach the coast:
/// U-shaped troughs and fjords. Ice gathers where the year's mean is now under about 2 degC, and
/// melts on its way down. Returns how strongly each cell was scoured, from 0 to 1.
Array2D<float> carve_glacial_valleys(Landscape& land, const Array2D<float>& sea_level_temperature_c,
                                     const ReliefModel& model);

}  // namespace terrane
