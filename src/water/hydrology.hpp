#pragma once

#include <vector>

#include "climate/climate.hpp"
#include "core/terrain.hpp"
#include "water/flow.hpp"

namespace terrane {

struct Lake {
  std::vector<int> cells;
  /// The cell that all its water reaches: the last before the outflow, or the sink.
  int outlet = no_node;
  bool endorheic = false;
};

/// Water that enters from beyond the map.
struct Inflow {
  int cell = 0;
  double discharge_m3s = 0;
};

/// Where the water of a finished terrain goes.
struct Hydrology {
  Flow flow;
  Field<float> flux;  ///< m3/s; 0 at sea.
  std::vector<Lake> lakes;
};

/// Routes the runoff over a drained terrain. A lake that evaporates more than it receives becomes
/// endorheic, and its surface in `terrain` sinks below its rim.
Hydrology route_water(Terrain& terrain, const Climate& climate, const std::vector<Inflow>& inflows);

}  // namespace terrane
