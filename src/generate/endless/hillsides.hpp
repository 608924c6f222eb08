#pragma once

#include "generate/endless/landform.hpp"

namespace terrane::endless {

/// Gives a new node its province and kind of land, and what the rock there makes of its ruggedness.
void survey_rock(Node& node, const Parents& parents, double length_m);

/// The height of a new node between streams. It stands as far above the lowest ground near it as a
/// steady slope of its rock would climb. Where the edge is steeper than that already, the node lies
/// a little below its middle, so slopes are concave and crests stay sharp. On edges shorter than a
/// hillslope it only smooths.
double hillside_m(const Node& node, const Parents& parents, double length_m);

}  // namespace terrane::endless
