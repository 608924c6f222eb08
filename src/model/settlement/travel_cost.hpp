#pragma once

#include "model/settlement/country.hpp"
#include "model/settlement/region_cost.hpp"

namespace terrane {

/// The `region_cost` of a step on a grid.
class TravelCost {
 public:
  TravelCost(const Country& country, Random random)
      : country_(country),
        random_(random),
        per_metre_(static_cast<float>(1 / country.terrain.ground.long_side_m())),
        per_height_(1 / std::max(summit_m(country.terrain), 1.0F)) {}

  float operator()(int from, int to, float distance) const {
    const Terrain& terrain = country_.terrain;
    RegionStep step{.span = distance * per_metre_, .place = random_.of(to)};
    if (terrain.is_land(from) != terrain.is_land(to)) {
      step.kind = StepKind::shore;
    } else if (!terrain.is_land(to)) {
      step.kind = StepKind::sea;
    } else {
      step.rise = (terrain.height[to] - terrain.height[from]) * per_height_;
      step.river = country_.river_crossed(from, to, country_.graph.direction(from, to)) /
                   static_cast<float>(country_.river_threshold_m3s);
    }
    return region_cost(step);
  }

 private:
  const Country& country_;
  Random random_;
  float per_metre_;
  float per_height_;
};

}  // namespace terrane
