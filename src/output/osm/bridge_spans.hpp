#pragma once

#include <vector>

#include "terrane/world.hpp"

namespace terrane {

struct BridgeSite {
  Point lonlat;
  double length_m = 0;
};

struct RoadStretch {
  Path lonlat;
  bool is_bridge = false;
};

/// Cuts a road where its bridges begin and end. A site that is not on the road is passed over.
std::vector<RoadStretch> split_at_bridges(const Path& road, const std::vector<BridgeSite>& sites);

}  // namespace terrane
