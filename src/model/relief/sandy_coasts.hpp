#pragma once

#include "model/relief/landscape.hpp"

namespace terrane {

/// Lets waves straighten some of the low coasts: they trim the headlands, and throw spits and
/// barriers across the inlets. Sea that a barrier shuts in becomes a lagoon. The shores need
/// tidying afterwards.
void build_sandy_coasts(Landscape& land, const ReliefModel& model);

}  // namespace terrane
