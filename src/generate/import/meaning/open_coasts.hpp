#pragma once

#include <string>
#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// Open lines, joined end to end.
struct Coasts {
  std::vector<Path> rings;
  /// Those that run from one edge of the view to another, or nearly.
  std::vector<Path> crossing;
  /// How many do neither.
  int scraps = 0;
};

/// Joins lines whichever way they run, across small gaps. `is_cut` says that the view was chosen,
/// and is not just the lines' bounds. Throws Error if the lines are a network, not a coast.
Coasts join_coasts(const std::vector<Path>& lines, const Box& view, bool is_cut,
                   const std::string& name);

/// Runs each coast's ends straight out of the view and past the frame, and closes it there.
/// Crossing a coast then changes whether a place lies within an odd number of the rings.
Polygon close_coasts(const std::vector<Path>& crossing, const Box& view, const Box& frame);

/// Adds a ring round the frame if that puts the odd side on the left of most of the lines. With no
/// lines, it makes the top of the view even.
void put_land_on_left(Polygon& rings, const std::vector<Path>& lines, const Box& view,
                      const Box& frame);

}  // namespace terrane
