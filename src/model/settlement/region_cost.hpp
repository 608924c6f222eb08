// What a step costs a region that grows from its capital, in any world. These are O'Leary's travel
// costs, in lengths of the map's longer side:
//
//   span (1 + 0.25 slope^2) + 100 sqrt(river's share of the land's water) / 180
//
// A climb counts a tenth of a descent, so borders keep to crests. The sea is 100 times as dear as
// level land. A shore or a river is charged over one edge of his mesh, which is 1/180 of the map.
#pragma once

#include <cmath>

#include "base/random.hpp"

namespace terrane {

inline constexpr float region_mesh_edge = 1.0F / 180;

enum class StepKind { land, shore, sea };

struct RegionStep {
  StepKind kind = StepKind::land;
  float span = 0;  ///< As a share of the map's longer side.
  float rise = 0;  ///< As a share of its summit's height.
  /// The discharge of the river that it crosses, over that of the least river; or 0.
  float river = 0;
  Random place;  ///< Where it ends.
};

inline float region_cost(const RegionStep& step) {
  constexpr float shore_cost = 1000;
  constexpr float sea_cost = 100;
  constexpr float river_cost = 100;
  constexpr float least_river_share = 6e-4F;
  constexpr float descent_cost = 0.25F;
  constexpr float climb_discount = 10;
  if (step.kind == StepKind::shore) return shore_cost * region_mesh_edge;
  // Random friction keeps borders on a plain from following the grid.
  const float span = step.span * static_cast<float>(step.place.between(0.2, 1.8));
  if (step.kind == StepKind::sea) return sea_cost * span;
  float slope = step.rise / step.span;
  if (slope > 0) slope /= climb_discount;
  return span * (1 + descent_cost * slope * slope) +
         river_cost * std::sqrt(least_river_share * step.river) * region_mesh_edge;
}

}  // namespace terrane
