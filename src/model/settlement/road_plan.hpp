#pragma once

#include <cstdint>
#include <vector>

#include "model/settlement/towns.hpp"

namespace terrane {

/// From the most important down.
enum class RoadClass : std::uint8_t { highway, main, ring, local, ferry };

/// Two towns that a road should join.
struct TownLink {
  int from = 0;
  int to = 0;
  float cost = 0;  ///< Of building it on the plan.
  RoadClass rank = RoadClass::local;
};

/// A tree that joins all towns, which stand largest first, and a further link wherever the way
/// round would be much longer. Links on the routes between large towns rank higher.
std::vector<TownLink> plan_roads(const Country& plan, const std::vector<Town>& towns,
                                 Random random);

}  // namespace terrane
