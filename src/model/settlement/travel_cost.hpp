#pragma once

#include "model/settlement/country.hpp"

namespace terrane {

/// In lengths of the map's longer side, with slopes as if the summit were that high.
class TravelCost {
 public:
  TravelCost(const Country& country, Random random)
      : country_(country),
        random_(random),
        per_metre_(static_cast<float>(1 / country.terrain.ground.long_side_m())),
        per_height_(1 / std::max(summit_m(country.terrain), 1.0F)) {}

  float operator()(int from, int to, float distance) const {
    const Terrain& terrain = country_.terrain;
    // Random friction keeps borders on a plain from following the grid.
    const float span = distance * per_metre_ * static_cast<float>(random_.of(to).between(0.2, 1.8));
    if (terrain.is_land(from) != terrain.is_land(to)) return shore_travel_cost * mesh_edge;
    if (!terrain.is_land(to)) return sea_travel_cost * span;
    float slope =
        (terrain.height[to] - terrain.height[from]) * per_height_ / (distance * per_metre_);
    if (slope > 0) slope /= climb_discount;
    const float river = country_.river_crossed(from, to, country_.graph.direction(from, to));
    const float share = threshold_share * river / static_cast<float>(country_.river_threshold_m3s);
    return span * (1 + slope_travel_cost * slope * slope) +
           river_travel_cost * std::sqrt(share) * mesh_edge;
  }

 private:
  // O'Leary's travel costs, in lengths of level ground. A shore or a river is charged over one edge
  // of his mesh.
  static constexpr float mesh_edge = 1.0F / 180;
  static constexpr float shore_travel_cost = 1000;
  static constexpr float sea_travel_cost = 100;
  static constexpr float river_travel_cost =
      100;  // Times the root of its share of the land's water.
  static constexpr float threshold_share = 6e-4F;  // That share, for the smallest river drawn.
  static constexpr float slope_travel_cost = 0.25F;
  static constexpr float climb_discount = 10;

  const Country& country_;
  Random random_;
  float per_metre_;
  float per_height_;
};

}  // namespace terrane
