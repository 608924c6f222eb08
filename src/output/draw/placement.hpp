#pragma once

#include <array>
#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// A rectangle at any angle, corner after corner.
using Quad = std::array<Point, 4>;

bool quads_meet(const Quad& a, const Quad& b);

/// One place where a label could stand.
struct Spot {
  std::vector<Quad> quads;
  double cost = 0;
};

struct LabelChoice {
  std::vector<Spot> spots;  ///< Cheapest first.
  double cost_if_dropped = 0;
};

/// Chooses a spot, or -1 to drop it, for each label so that no two meet, seeking the least sum of
/// costs. It starts greedily, dearest label first; then lets each label take a cheaper spot, moving
/// or dropping those in its way, whenever that lowers the sum, until no such move is left.
std::vector<int> choose_spots(const std::vector<LabelChoice>& labels, Point page_size);

}  // namespace terrane
