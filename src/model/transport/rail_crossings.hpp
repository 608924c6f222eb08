#pragma once

#include <vector>

#include "model/transport/way_network.hpp"

namespace terrane {

struct LevelCrossing {
  Point at;
  int track = 0;
};

/// Gives a road a kink wherever it would cross a track at too slight an angle.
void square_crossings(const Ground& ground, const WayNetwork& tracks, WayNetwork& roads);

/// Takes open track over each open highway by a bridge.
void bridge_highways(const Ground& ground, WayNetwork& tracks, const WayNetwork& roads);

/// Gives a track and a road a vertex in common wherever they cross and both are open.
std::vector<LevelCrossing> make_level_crossings(WayNetwork& tracks, WayNetwork& roads);

}  // namespace terrane
