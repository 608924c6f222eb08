#pragma once

#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// The level whose edges, some 120 m long, become the streets of towns.
inline constexpr int street_level = 9;

/// A leg from node to node; the same whichever is named first.
Leg leg_between(const Patch& patch, int one, int other, Way way, Random route);

/// A new road between two sites, whose class and wiggle follow their sizes.
Leg road_between(const Patch& patch, int one, int other);

/// Bends each leg that has grown long for this level, round water and along the contours. While
/// towns are still being founded, legs bend at nodes, which become sites.
void bend_legs(Patch& patch);

/// Joins neighbouring towns by Bennett's rule, if either is among the nodes from `first_new` on.
void join_neighbours(Patch& patch, int first_new);

void lay_streets(Patch& patch);

}  // namespace terrane::endless
