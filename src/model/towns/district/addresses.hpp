#pragma once

#include "model/towns/district/district.hpp"

namespace terrane::towns {

/// Gives each building a number that no other has on its street. Numbers rise along the street,
/// odd on the left. Where a street has several lines, they are numbered in the map's order.
void number_houses(const LineMap& map, const std::vector<Building*>& buildings);

}  // namespace terrane::towns
