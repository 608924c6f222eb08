#pragma once

#include "model/transport/way_network.hpp"
#include "model/transport/worksite.hpp"

namespace terrane {

/// Lays each stretch of a road that is too steep for its class anew, with hairpins, tunnels and
/// viaducts, and returns the last two. The road itself must not be among the obstacles.
std::vector<StructureSpan> regrade(Worksite& site, Way& road);

/// Puts a structure of about `span_m` wherever the ground under open ways, of `lowest` class or
/// above, still passes `grade` over any run. It is the last resort, on land too steep to build on.
void span_steep_runs(const Worksite& site, WayNetwork& network, RoadClass lowest, double grade,
                     double span_m);

}  // namespace terrane
