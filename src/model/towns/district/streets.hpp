// Streets cut a district in two again and again, along a direction field, until its pieces are
// blocks (Yang and others 2013, "Urban pattern: layout design by hierarchical domain splitting").
// Each starts on an older way, so all are connected. A cut that is a street for only part of its
// length gives a dead end. Only a street with both ends on older ways can be one-way, and such a
// street strands no one whichever way it points.
#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Adds the streets to the map and to the layout. Returns the blocks, out to the centre lines.
std::vector<Plot> lay_streets(const TownSite& town, const District& district, LineMap& map,
                              Layout& layout);

}  // namespace terrane::towns
