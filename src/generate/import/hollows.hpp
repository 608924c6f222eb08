#pragma once

#include <vector>

#include "base/parameters.hpp"
#include "base/random.hpp"
#include "generate/import/waters.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// Tells real depressions from valleys that only seem dammed, as a gorge narrower than a cell does.
///
/// A hollow is real if it reaches below sea level, or if the climate could not fill it; a lake at
/// its bottom then takes its rivers. A steep bowl in a wet climate, such as a crater, brims over as
/// a lake. In Terrane's own export, a deep hollow is real if it holds a lake. Every other hollow,
/// and any that is a few cells or no deeper than the noise, is left for drainage to open. Leaves
/// the shores tidy, and returns a cell of each lake that has no outflow.
std::vector<int> settle_hollows(Terrain& terrain, Provenance provenance, Settings& settings,
                                Random random);

}  // namespace terrane
