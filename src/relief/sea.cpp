#include "relief/sea.hpp"

#include "core/noise.hpp"
#include "relief/tune.hpp"

namespace terrane {

Field<float> lowstand_depth(const Ground& ground, const Field<float>& uplift,
                            const ReliefModel& model) {
  const Ground coarse = ground.with_long_side(128);
  const Field<float> rugged =
      blurred(resampled(uplift, coarse.width(), coarse.height(), ground.wrap()), 2, ground.wrap());
  const Random random = model.random.of("lowstand");
  const double scale = std::min(model.height_scale_m, 3000.0) * tune("drown", 1);
  return resampled(
      make_field<float>(
          rugged.width, rugged.height,
          [&](int, int, int cell) {
            const double sinking = smoothstep(
                -0.35, 0.3, noise(random, coarse.noise_position(coarse.centre(cell)) * 4.5));
            return scale * mix(0.15, 1.0, sinking) * (0.012 + 0.09 * std::min(rugged[cell], 0.4F));
          }),
      ground.width(), ground.height(), ground.wrap());
}

void raise_sea(Landscape& land, const Field<float>& lowstand, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  const Random random = model.random.of("skerries");
  const double skerry = tune("skerry", 1.0);
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    height -= lowstand[cell];
    // Rivers leave no lone hills, but waves do, where the rock is hard.
    const double tidal = smoothstep(2 * lowstand[cell], 0.5 * lowstand[cell], std::abs(height));
    if (tidal == 0) return;
    const Vector3 at = ground.noise_position(ground.centre(cell));
    const double rocky = smoothstep(-0.2, 0.4, noise(random.of("where"), at * 9));
    height += static_cast<float>(skerry * lowstand[cell] * tidal * rocky *
                                 fractal_noise(random, at * 70, 2, 0.7));
  });
  const Field<float> open =
      blurred(make_field<float>(ground.width(), ground.height(),
                                [&](int, int, int cell) { return terrain.height[cell] <= 0; }),
              0.9, ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    const bool drowned = terrain.height[cell] <= 0;
    terrain.surface[cell] = drowned && open[cell] > 0.5F ? Surface::sea : Surface::dry;
    if (drowned && terrain.is_dry(cell)) terrain.height[cell] = 0.5F - open[cell] + 0.1F;
  });
}

void roughen_sea_floor(Terrain& terrain, const ReliefModel& model) {
  const Ground& ground = terrain.ground;
  const Field<float> broad = blurred(terrain.height, 2, ground.wrap());
  const Random random = model.random.of("sea floor");
  for_each_cell(terrain, [&](int column, int row, int cell) {
    const double depth = -terrain.height[cell];
    const double deep = smoothstep(0.02, 0.15, depth / model.height_scale_m);
    if (terrain.is_land(cell) || deep == 0) return;
    const auto beside = [&](int across, int down) {
      return broad.near(column + across, row + down, ground.wrap());
    };
    const double fall =
        length(Point{beside(1, 0) - beside(-1, 0), beside(0, 1) - beside(0, -1)}) / 2;
    const Vector3 at = ground.noise_position(ground.centre(cell));
    const double hills = fractal_noise(random, at * 22, 4);
    const double canyon = 0.25 - std::abs(noise(random.of("canyons"), at * 34) + 0.35 * hills);
    const double change = deep * (0.035 * depth * hills - 7 * fall * canyon);
    terrain.height[cell] += static_cast<float>(std::min(change, depth / 2));
  });
}

}  // namespace terrane
