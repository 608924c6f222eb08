#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Buries the floors of large valleys in sediment, which leaves flat plains with sharp edges.
void lay_flood_plains(Landscape& land, const ReliefModel& model, Random random);

/// Builds lobes of low land where the largest rivers meet shallow sea.
void build_deltas(Landscape& land, const ReliefModel& model);

}  // namespace terrane
