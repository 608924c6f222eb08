#pragma once

#include <vector>

#include "generate/child/networks.hpp"
#include "model/transport/waterways.hpp"

namespace terrane::child {

/// A road that is wanted between two places, by whatever way is best.
struct RoadGap {
  Point from;
  Point to;
  RoadClass rank = RoadClass::local;
  int route = no_node;
};

/// What new roads are built on and among, in cell coordinates.
struct Roadworks {
  const Country& country;
  const std::vector<Town>& towns;
  const Shoreline& shore;
  const DryLand& dry;
  const Waterways& rivers;
  std::vector<RoadGap> gaps;
  /// Each with the index of its route.
  std::vector<std::pair<const RoadCourse*, int>> courses;
  /// Streets and railways, which are crossed as seldom as can be.
  std::vector<Path> shunned;
};

/// Adds a road for each course and gap, and then those that it takes to join each town to its
/// capital and to the others of its landmass. They are found on the grid, as any world's are, and
/// end exactly on the older roads.
WayNetwork with_new_roads(WayNetwork roads, const Roadworks& works, Random random);

}  // namespace terrane::child
