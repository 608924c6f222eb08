#pragma once

#include "model/settlement/country.hpp"
#include "model/settlement/way_prices.hpp"

namespace terrane {

/// The `WayPrices` of a step on a grid.
class RoadCost {
 public:
  RoadCost(const Country& country, Random random);

  float operator()(int from, int to, int direction, float distance,
                   Traffic traffic = Traffic::road) const {
    const Terrain& terrain = country_.terrain;
    const float friction = static_cast<float>(friction_[to]) * friction_step;
    if (terrain.is_dry(to) != terrain.is_dry(from)) return prices_.landing(distance, friction);
    if (!terrain.is_dry(to)) return prices_.afloat(distance, friction);
    return prices_.over_land(
        traffic,
        {distance, friction, steepening_ * (terrain.height[to] - terrain.height[from]) / distance,
         country_.river_crossed(from, to, direction) * per_threshold_, country_.river_bed[to]});
  }

  static constexpr float by_water = water_friction;

 private:
  static constexpr float friction_step = 1.0F / 40;

  const Country& country_;
  WayPrices prices_;
  /// Its noise keeps roads on a plain off the grid's lines.
  Array2D<std::uint8_t> friction_;
  float steepening_;  ///< A coarse map averages steep ground away.
  float per_threshold_;
};

}  // namespace terrane
