#pragma once

#include "base/parameters.hpp"
#include "model/geology/geology.hpp"
#include "model/relief/landscape.hpp"

namespace terrane {

/// The history of a regional map, on the plan's grid: rivers cut valleys while the sea is low,
/// glaciers deepen the cold ones, the sea rises, and beaches, deltas and lakes form.
Landscape shape_region(const Sketch& sketch, const Geology& geology, const Ground& plan,
                       const Settings& settings, const ReliefModel& model);

}  // namespace terrane
