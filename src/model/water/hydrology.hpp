#pragma once

#include <cmath>
#include <unordered_map>
#include <vector>

#include "model/climate/climate.hpp"
#include "model/terrain/terrain.hpp"
#include "model/water/flow.hpp"
#include "model/water/river_classes.hpp"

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

/// Ways across lakes that are known already: for a cell, the next one, or `no_node` where the water
/// leaves the map. They are followed wherever they lead toward an outlet.
using LakeCourses = std::unordered_map<int, int>;

/// Where the water of a finished terrain goes.
struct Hydrology {
  Flow flow;
  Array2D<float> flux;  ///< m3/s; 0 at sea.
  std::vector<Lake> lakes;
};

/// Routes the runoff over a drained terrain by D8. A cell's discharge is `sum(R a)` over it and all
/// upstream, plus their inflows, with runoff R and cell area a; none is lost on the way. A lake
/// whose discharge is under `sum((E - (P - R)) a)` over its cells, with potential evaporation E and
/// precipitation P, becomes endorheic, and its surface in `terrain` sinks below its rim.
Hydrology route_water(Terrain& terrain, const Climate& climate, const std::vector<Inflow>& inflows,
                      const LakeCourses& courses = {});

/// Sums the discharge anew, along the same flow, after the runoff or the inflows have changed.
void sum_flux(const Terrain& terrain, const Climate& climate, const std::vector<Inflow>& inflows,
              Hydrology& water);

/// The least discharge that is drawn as a river on `ground`. It is the same at every size, except
/// that a coarse grid needs a few cells to gather a river. `terrain` and its climate give the mean
/// runoff.
double river_threshold_m3s(const Terrain& terrain, const Climate& climate, const Ground& plan,
                           const Ground& ground, double least_source_m2 = 0);

/// Leopold and Maddock's hydraulic geometry, for the mean flow.
inline double channel_width_m(double discharge_m3s) { return 7.2 * std::sqrt(discharge_m3s); }

inline constexpr int sea_direction = 255;
/// D8 codes: `1 << direction`, 0 at a sink and 255 at sea.
Array2D<std::uint8_t> flow_directions(const Terrain& terrain, const Hydrology& hydrology);

/// The direction in which a cell on the map's edge leaves it.
int direction_off_map(const Ground& ground, int cell);

}  // namespace terrane
