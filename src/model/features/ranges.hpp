#pragma once

#include <vector>

#include "model/terrain/terrain.hpp"

namespace terrane {

struct Range {
  Path crest;  ///< Generalised, in the terrain's cell coordinates.
  float summit_m = 0;
};

/// The long stretches of high ground that stand above their surroundings, the highest first.
std::vector<Range> find_ranges(const Terrain& plan, const Terrain& terrain);

}  // namespace terrane
