#pragma once

#include "base/parameters.hpp"
#include "model/geology/geology.hpp"
#include "model/relief/landscape.hpp"

namespace terrane {

/// What a regional map's history needs, whatever its rock. All of it is on the plan's grid.
struct Groundwork {
  Array2D<float> lakes;
  Array2D<float> lowstand;  ///< The depth of the sea's lowest level.
  Array2D<float> wear;      ///< Of the sketch by rivers, were all rock alike.
};

Groundwork lay_groundwork(const Sketch& sketch, const Ground& plan, const ReliefModel& model);

/// The history of a regional map, on the plan's grid: rivers cut valleys while the sea is low,
/// glaciers deepen the cold ones, the sea rises, and beaches, deltas and lakes form.
Landscape shape_region(const Sketch& sketch, const Groundwork& groundwork, const Geology& geology,
                       const Ground& plan, const Settings& settings, const ReliefModel& model);

}  // namespace terrane
