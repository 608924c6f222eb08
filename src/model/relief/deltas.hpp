#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Builds lobes of low land where the largest rivers meet shallow sea.
void build_deltas(Landscape& land, const ReliefModel& model);

}  // namespace terrane
