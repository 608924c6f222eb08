#pragma once

#include <vector>

#include "generate/zoom/villages.hpp"

namespace terrane::zoom {

/// The courses of the roads that a zoom finds anew, in its cell coordinates: lanes between
/// neighbouring villages and, unless they keep their lines, the parent's own roads.
///
/// Each is cut into legs where it crosses fixed lines of the lattice, and each leg takes its
/// cheapest way over the plan. So a road does not depend on ends that lie far off the map.
std::vector<child::RoadCourse> plan_lanes(const View& view, const Level& plan,
                                          const Array2D<std::uint8_t>& built_on,
                                          const Ground& ground,
                                          const std::vector<Settlement>& towns, bool keeps_roads,
                                          Random random);

}  // namespace terrane::zoom
