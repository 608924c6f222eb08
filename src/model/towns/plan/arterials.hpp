// The ways that hold a town together sprout from its roads, and then from each other, wherever no
// way runs near them already. Each follows a direction field until it meets another (Jobard and
// Lefer 1997, "Creating evenly-spaced streamlines of arbitrary density"). Since roads run toward
// the centre, those that cross them close into rings.
#pragma once

#include "model/towns/plane/line_map.hpp"
#include "model/towns/site/town_site.hpp"

namespace terrane::towns {

/// Adds collectors, quays and farm tracks, with their bridges, to a map of the roads, railways,
/// streams, shores and limit about a town. `is_free` tells dry land within that limit. New ways
/// start on a road, or at the centre if no road comes there.
void grow_arterials(const TownSite& town, const std::function<bool(Point)>& is_free, LineMap& map);

}  // namespace terrane::towns
