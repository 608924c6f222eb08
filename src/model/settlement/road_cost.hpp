#pragma once

#include "model/settlement/country.hpp"
#include "model/settlement/slope_cost.hpp"

namespace terrane {

/// What it costs to build one step of road, in metres of level road. On dry land that is
/// `distance (friction + slope_cost)`, plus a bridge that goes as discharge^(1/4).
class RoadCost {
 public:
  RoadCost(const Country& country, Random random);

  float operator()(int from, int to, int direction, float distance,
                   Traffic traffic = Traffic::road) const {
    const Terrain& terrain = country_.terrain;
    const bool afloat = !terrain.is_dry(to);
    const float landing = afloat == terrain.is_dry(from) ? landing_ : 0;
    const float friction = static_cast<float>(friction_[to]) * friction_step;
    if (afloat || landing > 0) return landing + water_factor_ * friction * distance;
    const auto slope = static_cast<float>(
        slope_cost(traffic, steepening_ * (terrain.height[to] - terrain.height[from]) / distance));
    const float river = country_.river_crossed(from, to, direction);
    const float bridge = river > 0 ? bridge_ * std::sqrt(std::sqrt(river * per_threshold_)) : 0;
    return distance * (friction + slope + (country_.river_bed[to] ? river_bed_cost : 0)) + bridge;
  }

  static constexpr float by_water = 2;

 private:
  static constexpr float river_bed_cost = 3;
  static constexpr float friction_step = 1.0F / 40;

  const Country& country_;
  /// The cost of a metre in each cell, before its grade. It stands for woods, bogs and fields that
  /// the map does not show; they keep roads on a plain off the grid's lines.
  Array2D<std::uint8_t> friction_;
  float steepening_;  ///< A coarse map averages steep ground away.
  float water_factor_;
  float landing_;
  float bridge_;
  float per_threshold_;
};

}  // namespace terrane
