#pragma once

#include <vector>

#include "model/terrain/terrain.hpp"

namespace terrane {

/// Drains a terrain as `drain` does, but moves as little ground as its flow paths allow: a small
/// pit is filled, a thin dam is cut, and what drains already keeps its height exactly.
///
/// This is isotonic regression on the flow tree under the L1 norm (see Stout 2013). Filling costs
/// twice as much as cutting, as a measured hollow is more often dammed than dug.
void drain_with_least_change(Terrain& terrain, const std::vector<int>& closed_lakes,
                             const std::vector<int>& held = {});

}  // namespace terrane
