#include "model/settlement/road_cost.hpp"

#include "geo/noise/noise_array.hpp"

namespace terrane {

RoadCost::RoadCost(const Country& country, Random random)
    : country_(country),
      steep_grade_(static_cast<float>(0.075 / std::pow(flatness(country.terrain), 0.7))),
      per_threshold_(static_cast<float>(1 / country.river_threshold_m3s)) {
  const Ground& ground = country.terrain.ground;
  // On a planet the same shares of the map would make a bridge worth a detour of 100 km.
  const double unit = std::min(ground.long_side_m() / 128, 60e3);
  landing_ = static_cast<float>(5 * unit);
  bridge_ = static_cast<float>(0.4 * unit);

  const Ground coarse =
      ground.with_long_side(std::min(384, 2 * std::max(ground.width(), ground.height())));
  const Array2D<float> height =
      resampled(country.terrain.height, coarse.width(), coarse.height(), ground.wrap());
  const Array2D<float> surroundings = blurred(height, 3, ground.wrap());
  const double summit = std::max(summit_m(country.terrain), 1.0F);
  Array2D<float> going = noise_array(coarse, random, {70, 2, 0.8});
  for_each_cell(going.width, going.height, [&](int, int, int cell) {
    // Roads keep to the valleys, and cross the heights only at passes.
    const double exposure =
        std::max(0.0F, height[cell] - std::max(0.0F, surroundings[cell])) / summit;
    going[cell] = static_cast<float>(std::exp(going[cell]) + 22 * exposure +
                                     squared(std::max(0.0F, height[cell]) / summit));
  });
  going_ = Array2D<std::uint8_t>(ground.width(), ground.height());
  parallel_for(ground.height(), [&](int row) {
    // Ships avoid a planet's polar ice.
    const double latitude = std::abs(ground.lonlat({0.5, row + 0.5}).y);
    const double afloat =
        by_water * (1 + (ground.wrap() == Wrap::around ? 2 * smoothstep(55, 75, latitude) : 0));
    for (int column = 0; column < ground.width(); ++column) {
      const double cost =
          country.terrain.is_dry(row * ground.width() + column)
              ? sample(going, ground.on(going, {column + 0.5, row + 0.5}), ground.wrap())
              : afloat;
      going_.at(column, row) = static_cast<std::uint8_t>(std::clamp(cost, 0.6, 6.0) / going_step);
    }
  });
}

}  // namespace terrane
