#pragma once

#include "society/country.hpp"

namespace terrane {

/// What it costs to build one step of road, in metres of level road.
class RoadCost {
 public:
  RoadCost(const Country& country, Random random);

  float operator()(int from, int to, int direction, float distance) const {
    const Terrain& terrain = country_.terrain;
    const bool afloat = !terrain.is_dry(to);
    const float landing = afloat == terrain.is_dry(from) ? landing_ : 0;
    if (afloat || landing > 0) return landing + by_water * distance;
    const float steepness = (terrain.height[to] - terrain.height[from]) / (distance * steep_grade_);
    const float river = country_.river_crossed(from, to, direction);
    const float bridge = river > 0 ? bridge_ * std::sqrt(std::sqrt(river * per_threshold_)) : 0;
    return distance * (going_[to] * going_step + steepness * steepness) + bridge;
  }

  static constexpr float by_water = 1.7F;

 private:
  static constexpr float going_step = 1.0F / 128;

  const Country& country_;
  /// Woods, bogs and fields that the map does not show; they keep roads on a plain off the grid's
  /// lines.
  Field<std::uint8_t> going_;
  float steep_grade_;
  float landing_;
  float bridge_;
  float per_threshold_;
};

}  // namespace terrane
