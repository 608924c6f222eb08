// The shared costs of ways and regions, for a step along an edge of the root.
#pragma once

#include "generate/endless/ways.hpp"

namespace terrane::endless {

/// The root counts as a map with O'Leary's 180 edges a side, and this summit.
inline constexpr double root_map_m = 10'800e3;
inline constexpr float root_summit_m = 6000;
/// Its long edges average steep ground away.
inline constexpr double root_steepening = 4;

/// By `WayPrices`, and the same either way. The land's friction is multiplied by `favour`.
float root_way_cost(const Node& a, const Node& b, float step_m, Way way, float favour);

/// By `region_cost`.
float root_region_cost(const Node& from, const Node& to, float step_m);

}  // namespace terrane::endless
