#pragma once

#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "model/names/gazetteer.hpp"
#include "model/settlement/roads.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

struct Region {
  std::string name;
  int capital = no_node;  ///< A town's index.
};

/// What people make of a land.
struct Society {
  std::vector<Town> towns;  ///< The largest first.
  std::vector<Region> regions;
  /// A town's index; in a region without towns, their count plus the region's index; -1 at sea.
  Array2D<int> municipality_of;
  RoadGrid roads;
  /// It has named the towns and regions, and is ready for the rest.
  Gazetteer gazetteer;
};

/// Drops the regions that the world's grid has no cell for, and gives each town its region. A
/// region that has no capital takes its largest town.
void match_regions_to_towns(Society& society, Array2D<int>& region_of);

/// Chooses towns, regions, names and routes on the plan, so that they hold still as `--size` grows,
/// then settles them on the world's grid.
Society found_society(const Country& plan, const Climate& plan_climate, const Country& country,
                      const Sketch& sketch, Settings& settings, Random random, Progress& progress);

}  // namespace terrane
