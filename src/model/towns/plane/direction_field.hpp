// The two directions, at right angles, that ways take at each place: a cross field, after Chen and
// others (2008), "Interactive procedural street modeling".
//
//   c(p) = sum of w exp(4 i a)   over guides, the contour through p, and a steady direction
//
// a is a direction, and w its weight in 1/m2. A long guide at a distance d weighs 2 / d2, so a
// weight is given as the distance at which a guide would pull as hard. The field's angle is
// arg(c)/4.
#pragma once

#include "model/towns/plane/plot.hpp"

namespace terrane::towns {

class DirectionField {
 public:
  /// On a steep slope, the contour pulls as hard as a guide at `contour_pull_m`.
  explicit DirectionField(double contour_pull_m) : contour_pull_m_(contour_pull_m) {}
  /// Guided by a plot's sides, the open ones but weakly.
  DirectionField(const Plot& plot, double contour_pull_m);

  void add_guide(Point from, Point to, double weight);
  void add_steady(Point direction, double pull_m);
  /// Spokes and rings about the origin.
  void add_radial(double pull_m) { radial_weight_ = 2 / squared(pull_m); }

  /// The same without its far guides, which is quicker to ask.
  DirectionField about(Point place, double reach_m) const;

  /// One of the four unit directions, given the ground's gradient there.
  Point at(Point place, Point gradient) const;

 private:
  struct Guide {
    Point from;
    Point along;
    double length_m = 0;
    Point pull;
  };

  double contour_pull_m_;
  double radial_weight_ = 0;
  Point steady_;
  std::vector<Guide> guides_;
};

/// The direction that most of a plot's sides of one kind follow or cross squarely.
Point main_axis(const Plot& plot, Side side);

/// Of the four directions that an axis stands for, the nearest to a heading.
Point nearest_arm(Point axis, Point heading);

/// A direction, turned toward the contour until it climbs or falls by no more than `most_grade`,
/// or has turned by `most_turn` radians. Of the two ways round, it takes that nearer to `heading`.
Point eased_by_slope(Point direction, Point heading, Point gradient, double most_grade,
                     double most_turn);

/// A heading, turned toward another by at most `most_turn` radians.
inline Point steered(Point heading, Point wanted, double most_turn) {
  return rotated(heading, std::clamp(turn_between(heading, wanted), -most_turn, most_turn));
}

}  // namespace terrane::towns
