#pragma once

#include <vector>

#include "model/features/shoreline.hpp"
#include "model/settlement/roads.hpp"

namespace terrane {

/// The roads as a routable graph of smooth lines, in cell coordinates.
struct RoadLines {
  struct Junction {
    Point at;
    int town = no_node;
  };
  struct Road {
    RoadClass rank = RoadClass::local;
    int source = 0;
    int target = 0;
    Path line;
  };
  struct Bridge {
    Point at;
    int road = 0;
    int river = 0;
  };

  std::vector<Junction> junctions;  ///< The towns' come first, in their order.
  std::vector<Road> roads;
  std::vector<Bridge> bridges;
};

/// Cuts the roads at towns, forks, changes of class and a planet's seam. Roads that reach no town
/// are left out.
RoadLines draw_roads(const Terrain& terrain, const RoadGrid& grid, const std::vector<Town>& towns,
                     const Shoreline& shore, const std::vector<Path>& rivers);

}  // namespace terrane
