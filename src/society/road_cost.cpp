#include "society/road_cost.hpp"

#include "core/noise.hpp"

namespace terrane {

RoadCost::RoadCost(const Country& country, Random random)
    : country_(country),
      steep_grade_(static_cast<float>(0.075 / std::pow(flatness(country.terrain), 0.7))),
      per_threshold_(static_cast<float>(1 / country.river_threshold_m3s)) {
  const Ground& ground = country.terrain.ground;
  // On a planet the same shares of the map would make a bridge worth a detour of 100 km.
  const double unit = std::min(ground.long_side_m() / 128, 60e3);
  landing_ = static_cast<float>(3 * unit);
  bridge_ = static_cast<float>(0.4 * unit);

  const Ground coarse = ground.with_long_side(384);
  const auto going = make_field<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    return 1 +
           0.55 * fractal_noise(random, coarse.noise_position(coarse.centre(cell)) * 60, 2, 0.8);
  });
  going_ =
      make_field<std::uint8_t>(ground.width(), ground.height(), [&](int column, int row, int cell) {
        if (!country.terrain.is_dry(cell)) return 0.0F;
        return std::clamp(sample(going, ground.on(going, {column + 0.5, row + 0.5}), ground.wrap()),
                          0.65F, 1.9F) /
               going_step;
      });
}

}  // namespace terrane
