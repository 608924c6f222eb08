#include "model/settlement/road_cost.hpp"

#include "geo/noise/noise_array.hpp"
#include "geo/raster/bilinear.hpp"
#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

/// For standing a summit's height above the surroundings: roads keep to valleys and passes.
constexpr double exposure_friction = 22;
constexpr Ramp sea_ice_by_latitude{55, 75, 0.0, 2.0};  // Ships avoid a planet's polar ice.
constexpr double least_friction = 0.6;
constexpr double most_friction = 6.0;

}  // namespace

RoadCost::RoadCost(const Country& country, Random random)
    : country_(country),
      prices_(country.terrain.ground.long_side_m(), scaled_grade(country.terrain, 1)),
      steepening_(static_cast<float>(std::max(1.0, 1 / scaled_grade(country.terrain, 1)))),
      per_threshold_(static_cast<float>(1 / country.river_threshold_m3s)) {
  const Ground& ground = country.terrain.ground;
  const Ground coarse =
      ground.with_long_side(std::min(384, 2 * std::max(ground.width(), ground.height())));
  const Array2D<float> height =
      resampled(country.terrain.height, coarse.width(), coarse.height(), ground.wrap());
  const Array2D<float> surroundings = blurred(height, 3, ground.wrap());
  const double summit = std::max(summit_m(country.terrain), 1.0F);
  Array2D<float> friction = noise_array(coarse, random, {70, 2, 0.8});
  for_each_cell(friction.width, friction.height, [&](int, int, int cell) {
    const double exposure =
        std::max(0.0F, height[cell] - std::max(0.0F, surroundings[cell])) / summit;
    friction[cell] = static_cast<float>(std::exp(friction[cell]) + exposure_friction * exposure +
                                        squared(std::max(0.0F, height[cell]) / summit));
  });
  friction_ = Array2D<std::uint8_t>(ground.width(), ground.height());
  parallel_for(ground.height(), [&](int row) {
    const double latitude = std::abs(ground.lonlat({0.5, row + 0.5}).y);
    const double afloat =
        by_water * (1 + (ground.wrap() == Wrap::around ? sea_ice_by_latitude(latitude) : 0));
    for (int column = 0; column < ground.width(); ++column) {
      const double cost = country.terrain.is_dry(row * ground.width() + column)
                              ? Bilinear(friction, ground.on(friction, {column + 0.5, row + 0.5}),
                                         ground.wrap())(friction)
                              : afloat;
      friction_.at(column, row) = static_cast<std::uint8_t>(
          std::clamp(cost, least_friction, most_friction) / friction_step);
    }
  });
}

}  // namespace terrane
