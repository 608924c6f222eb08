#pragma once

#include <vector>

#include "model/water/river_network.hpp"

namespace terrane {

struct Watershed {
  /// A basin's last land cell; for a coastal strip, that of one of its small basins.
  int outlet = 0;
  bool coastal = false;
};

struct Watersheds {
  std::vector<Watershed> all;
  Array2D<int> of_cell;  ///< -1 at sea.
};

/// A basin stands alone if it holds a river, ends in a lake or is large. The others merge with
/// their neighbours into coastal strips.
Watersheds find_watersheds(const Terrain& terrain, const Hydrology& water,
                           const std::vector<Reach>& reaches);

}  // namespace terrane
