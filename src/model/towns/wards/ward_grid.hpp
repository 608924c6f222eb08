#pragma once

#include <compare>

#include "base/random.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane::towns {

struct WardId {
  int band = 0;  ///< 0 for the one ward at the centre.
  int sector = 0;

  auto operator<=>(const WardId&) const = default;
};

/// A stretch of a ring or a spoke between two wards. Both get the same points, in the same order.
struct WardBorder {
  Path course;
  Random random;
  bool is_ring = false;
  bool runs_clockwise = false;  ///< Round the ward that was asked for.
  bool is_own = false;          ///< True for just one of the two wards.
};

/// The length of a border's segments, but for their warping.
inline constexpr double border_step_m = 25;

/// Warped rings and spokes that cut a town's plane into wards about 3 km wide.
class WardGrid {
 public:
  explicit WardGrid(Random random);

  /// All that meet a box, and a few more.
  std::vector<WardId> near(const Box& box) const;
  /// In order, anticlockwise.
  std::vector<WardBorder> borders(WardId ward) const;
  Path outline(WardId ward) const;

 private:
  int sectors_in(int band) const;
  Point drift(Point place) const;
  Point place_at(double radius_m, double turns) const;
  /// Along the inner side of a ward, and along its first spoke.
  WardBorder arc(WardId ward) const;
  WardBorder spoke(WardId ward) const;

  Random random_;
  Point drift_at_centre_;
};

}  // namespace terrane::towns
