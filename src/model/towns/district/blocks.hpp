#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Takes the streets' land off the blocks, finds ground for the district's amenities, and fills the
/// rest with parcels and buildings.
void build_blocks(const TownSite& town, const District& district, const LineMap& map,
                  const std::vector<Plot>& blocks, Layout& layout);

/// Makes neighbours among them share their edges exactly.
void share_edges(std::span<Area> areas);

}  // namespace terrane::towns
