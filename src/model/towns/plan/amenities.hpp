#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Gives the districts, which have their people, their wishes: as many schools, shops, squares and
/// so on as suit the town's size.
void place_amenities(const TownSite& town, std::vector<District>& districts);

}  // namespace terrane::towns
