#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Hollows out a basin wherever `wanted` is above one half, and fills it up to the river that
/// leaves it, so that the lake reaches into the valleys round it.
void sink_lake_basins(Landscape& land, const Array2D<float>& wanted);

/// Deepens some valleys behind a sill, most of all where `ice` once lay. That is 1 under a valley
/// glacier, more under an ice sheet, and -1 where there are to be no lakes.
void dam_valleys(Landscape& land, const Array2D<float>& ice, const ReliefModel& model);

}  // namespace terrane
