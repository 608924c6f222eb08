#pragma once

#include "generate/endless/patch.hpp"
#include "model/settlement/slope_cost.hpp"

namespace terrane::endless {

/// Past this level, legs heed the land no more, and only round their corners. So towns can be
/// planned on it.
inline constexpr int last_bend_level = 10;

inline Traffic traffic_of(Way way) {
  if (way == Way::railway) return Traffic::railway;
  return way == Way::highway ? Traffic::highway : Traffic::road;
}

/// A place on a patch, from the blend that locates it.
Waypoint waypoint_on(const Patch& patch, Vector3 place, const Blend& blend);

/// Where a leg would bend; nothing if it runs off the patch.
std::optional<Waypoint> bend_of(const Patch& patch, const Leg& leg);

/// A leg from node to node; the same whichever is named first.
Leg leg_between(const Patch& patch, int one, int other, Way way, Random route);

/// A new road between two sites, whose class and wiggle follow their sizes.
Leg road_between(const Patch& patch, int one, int other);

/// Bends each leg that has grown long for this level, round water and along the contours. While
/// towns are still being founded, legs bend at nodes, which become sites.
void bend_legs(Patch& patch);

/// Joins neighbouring towns by Bennett's rule, if either is among the nodes from `first_new` on,
/// and neighbouring roads within a large town.
void join_neighbours(Patch& patch, int first_new);

/// The line that a leg of `last_bend_level` becomes on the finest levels.
std::vector<Vector3> final_course(const Leg& leg);

}  // namespace terrane::endless
