#pragma once

#include "model/towns/wards/town_outline.hpp"

namespace terrane::towns {

/// The stretches of a ward's border that are built as an avenue: within the town, over narrow
/// water only, and not alongside a line of the map. They are the same from either ward.
std::vector<Path> avenues_along(const Path& border, const TownOutline& town, const LandSurvey& land,
                                const LineMap& map);

}  // namespace terrane::towns
