#pragma once

#include "model/towns/plane/area_index.hpp"

namespace terrane::towns {

struct RoadJunction {
  std::int64_t id = 0;
  Point at;
};

/// Makes a junction at each of the places, which lie on roads or junctions but for rounding, and
/// returns them in the same order. A road's first piece keeps its id and the others are added at
/// the end; what referred to a road then refers to the piece that it lies on. `roads` indexes the
/// world's roads as they were.
std::vector<RoadJunction> split_roads(World& world, const LineIndex& roads, const Path& places);

}  // namespace terrane::towns
