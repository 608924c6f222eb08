#pragma once

#include <string>
#include <vector>

#include "generate/zoom/level.hpp"

namespace terrane::zoom {

/// A town of the parent's, or one that the zoom adds.
struct Settlement {
  /// On the plan. `home` follows from the parent and the lattice alone; `at` is the best site near
  /// it.
  Point home;
  Point at;
  double spacing_m = HUGE_VAL;  ///< Of its tier; the parent's towns have none.
  std::int64_t people = 0;
  std::string name;
  Random key;
  int slot = 0;  ///< Of the names that it may have.

  bool is_new() const { return spacing_m != HUGE_VAL; }
};

/// The parent's towns and then, tier by tier, the smaller ones that the zoom's scale has room for.
///
/// A tier has one chance of a town in each square of its spacing s, from the parent's own spacing
/// down to a twentieth of the zoom's width. The chance is the habitability there, and the town has
/// about `10 s^2` people, with s in km, which carries the rank-size rule on. Nothing depends on the
/// zoom's extent, so zooms of one scale agree. Those that lie on the plan are added to the view's
/// `towns`, but on the map no more than make `most_towns` in all.
std::vector<Settlement> found_villages(View& view, const Level& plan,
                                       const Array2D<std::uint8_t>& built_on, const Ground& ground,
                                       int most_towns, Random random);

/// From a plan's cells to metres on its whole lattice.
inline Point in_metres(const Lattice& plan, Point cells) {
  return {(cells.x + plan.left) * plan.cell_m.x, (cells.y + plan.top) * plan.cell_m.y};
}

}  // namespace terrane::zoom
