#pragma once

#include "model/settlement/slope_cost.hpp"
#include "model/transport/worksite.hpp"

namespace terrane {

/// About what a way costs from each place in a square to its middle, in metres of level way. It is
/// a cost distance on a coarse lattice, which knows the passes and shores but not how ways can
/// turn.
class CostGuide {
 public:
  /// The square reaches `reach_m` each way from `goal`, in `steps` steps. No metre costs more than
  /// `most_cost`, since there are tunnels.
  CostGuide(const Worksite& site, Traffic traffic, double most_cost, Point goal, double reach_m,
            int steps);

  /// For a way at that level, over ground of that height. Infinite outside the square.
  double operator()(Point place, double level_m, double ground_m) const;

 private:
  Traffic traffic_;
  Point goal_;
  double goal_m_;
  double step_m_;
  Point steps_a_cell_;
  Array2D<float> cost_;
};

}  // namespace terrane
