#pragma once

#include "base/parameters.hpp"
#include "model/relief/landscape.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// The history of a regional map, on the plan's grid: rivers cut valleys while the sea is low,
/// glaciers deepen the cold ones, the sea rises, and deltas, lakes and flood plains form.
Landscape shape_region(const Sketch& sketch, const Ground& plan, const Settings& settings,
                       const ReliefModel& model);

}  // namespace terrane
