#pragma once

#include <vector>

#include "model/terrain/terrain.hpp"

namespace terrane {

struct Peak {
  int cell = 0;
  /// How far one must descend to reach higher ground; for a landmass's summit, its height.
  float prominence_m = 0;
};

/// The most prominent summits, the most prominent first.
std::vector<Peak> find_peaks(const Terrain& terrain);

}  // namespace terrane
