#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Cuts a town's built-up area and its countryside, both dry, along the lines of the map. Each
/// district gets a use, its share of the people, and of the amenities.
std::vector<District> plan_districts(const TownSite& town, const LineMap& map,
                                     const MultiPolygon& built_up, const MultiPolygon& countryside);

}  // namespace terrane::towns
