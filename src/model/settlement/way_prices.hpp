// What it costs to build a road or a railway in any world, in metres of level road:
//
//   over land   length (friction + slope_cost) + bridge (discharge / least river's)^(1/4)
//   by water    length friction water_factor, + landing at each shore
//
// Friction is about 1 on open land. It stands for woods, bogs and fields that no map shows.
#pragma once

#include <algorithm>

#include "model/settlement/slope_cost.hpp"

namespace terrane {

/// The friction of open water.
inline constexpr float water_friction = 2;

/// How long a bridge is against one over another river: a width goes as the root of the discharge,
/// and a span's price as the root of that, since the ramps cost the same.
inline float bridge_size(float discharge_ratio) { return std::sqrt(std::sqrt(discharge_ratio)); }

struct LandStep {
  float length_m = 0;
  float friction = 1;
  double grade = 0;
  /// The discharge of the river that it crosses, over that of the least river; or 0.
  float river = 0;
  bool is_in_river_bed = false;
};

class WayPrices {
 public:
  /// For a map with that long side. `steepness` is that of its land against a usual island's.
  WayPrices(double map_m, double steepness) {
    // In 128ths of the map, up to a limit: on a planet, a bridge would otherwise be worth a detour
    // of 100 km.
    constexpr double landing_units = 5;
    constexpr double bridge_units = 0.4;  // Over the smallest river.
    constexpr double longest_unit_m = 60e3;
    constexpr double least_landing_m = 7e3;
    constexpr double most_water_factor = 8;
    const double unit_m = std::min(map_m / 128, longest_unit_m);
    landing_m_ = static_cast<float>(std::max(least_landing_m, landing_units * unit_m));
    bridge_m_ = static_cast<float>(bridge_units * unit_m);
    // Where all the land is steep, ferries would otherwise take the place of the coast roads.
    water_factor_ = static_cast<float>(std::clamp(steepness * steepness, 1.0, most_water_factor));
  }

  float over_land(Traffic traffic, const LandStep& step) const {
    constexpr float river_bed_friction = 3;
    const auto slope = static_cast<float>(slope_cost(traffic, step.grade));
    const float bridge = step.river > 0 ? bridge_m_ * bridge_size(step.river) : 0;
    const float bed = step.is_in_river_bed ? river_bed_friction : 0;
    return step.length_m * (step.friction + slope + bed) + bridge;
  }

  float afloat(float length_m, float friction) const { return water_factor_ * friction * length_m; }
  /// A step across a shore.
  float landing(float length_m, float friction) const {
    return landing_m_ + afloat(length_m, friction);
  }

 private:
  float landing_m_;
  float bridge_m_;
  float water_factor_;
};

}  // namespace terrane
