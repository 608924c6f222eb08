#pragma once

#include "model/transport/alignment.hpp"

namespace terrane {

/// About what a way costs from each place in a square to its middle, in metres of level way. It is
/// a cost distance on a coarse lattice, which knows the passes and shores but not how ways can
/// turn.
class CostGuide {
 public:
  CostGuide(const Worksite& site, const DesignStandard& standard, const Destination& destination);

  /// For a way at that level, over ground of that height. Not finite outside the square, or for a
  /// railway across wide water.
  double operator()(Point place, double level_m, double ground_m) const;

  /// The highest level from which a way can still come down in time, along the cheapest route from
  /// a place.
  double ceiling_m(Point place) const;

 private:
  /// From the goal.
  Point steps_to(Point place) const {
    return {(place.x - goal_.x) * steps_a_cell_.x, (place.y - goal_.y) * steps_a_cell_.y};
  }

  Traffic traffic_;
  Point goal_;
  double goal_m_;
  double step_m_;
  Point steps_a_cell_;
  Array2D<float> cost_;
  Array2D<float> ceiling_;
};

}  // namespace terrane
