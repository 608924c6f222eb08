#pragma once

#include "model/relief/relief.hpp"

namespace terrane {

/// The relief of a whole planet, not yet drained. On cells tens of kilometres wide, rivers only
/// notch what the plates have built, so the sketch keeps its ranges, plateaus and islands.
Relief shape_planet(const Sketch& sketch, const Ground& plan, const Ground& ground,
                    const Settings& settings, const ReliefModel& model, Progress& progress);

}  // namespace terrane
