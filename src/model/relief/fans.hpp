#pragma once

#include "model/geology/kind_map.hpp"
#include "model/relief/valley_floors.hpp"

namespace terrane {

/// Spreads a cone of gravel from each canyon's mouth in a desert, gentler below a larger canyon,
/// and fills the hollows that the cones dam with level playas. Returns whether there were any, as
/// `streams` are then out of date.
bool spread_fans(Landscape& land, const Streams& streams, const KindMap& kinds,
                 const ReliefModel& model);

}  // namespace terrane
