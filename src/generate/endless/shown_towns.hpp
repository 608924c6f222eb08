#pragma once

#include "formats/tiles/vector_tile.hpp"
#include "generate/endless/town_plans.hpp"

namespace terrane::endless {

struct ShownDistrict {
  int index = 0;
  towns::Layout layout;
};

struct ShownWard {
  std::shared_ptr<const towns::WardPlan> plan;
  std::vector<ShownDistrict> districts;
};

/// As much of a town as one tile shows.
struct ShownTown {
  Node node;
  Box box;  ///< On the town's plane: the tile, and as far round it as streets may stray.
  towns::Depth depth = towns::Depth::streets;
  std::shared_ptr<const towns::TownOutline> outline;
  std::vector<ShownWard> wards;
};

/// Lays out only the districts that a tile shows, on all the threads. The largest town is first.
std::vector<ShownTown> shown_towns(const TownPlans& plans, TileId id, int detail_zoom);

}  // namespace terrane::endless
