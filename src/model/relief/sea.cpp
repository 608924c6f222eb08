#include "model/relief/sea.hpp"

#include "geo/noise/noise.hpp"
#include "geo/noise/noise_array.hpp"
#include "geo/raster/distance.hpp"
#include "model/relief/erosion.hpp"

namespace terrane {
namespace {

Array2D<std::uint8_t> land_mask(const Array2D<float>& share) {
  return make_array<std::uint8_t>(share.width, share.height,
                                  [&](int, int, int cell) { return share[cell] > 0.5F; });
}

/// 1 for an outline drawn in sweeping strokes, and near 0 for one as ragged as a real coast.
double smoothness(const Array2D<float>& land, Wrap wrap) {
  const auto shore_length = [](const Array2D<std::uint8_t>& mask) {
    double sides = 1;
    for (int cell = mask.width; cell < mask.size(); ++cell)
      sides +=
          (mask[cell] != mask[cell - 1] ? 1 : 0) + (mask[cell] != mask[cell - mask.width] ? 1 : 0);
    return sides;
  };
  return smoothstep(
      1.4, 1.05, shore_length(land_mask(land)) / shore_length(land_mask(blurred(land, 4, wrap))));
}

}  // namespace

Array2D<float> lowstand_depth(const Ground& ground, const Array2D<float>& uplift,
                              const Array2D<float>& lakes, const ReliefModel& model) {
  const Ground coarse = ground.with_long_side(128);
  const auto broadly = [&](const Array2D<float>& array, double sigma) {
    return blurred(resampled(array, coarse.width(), coarse.height(), ground.wrap()), sigma,
                   ground.wrap());
  };
  const Array2D<float> rugged = broadly(uplift, 2);
  const Array2D<float> near_lake = broadly(lakes, 2.5);
  const Random random = model.random.of("lowstand");
  const auto depth = make_array<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    const double sinking =
        smoothstep(-0.35, 0.3, noise(random, coarse.noise_position(coarse.centre(cell)) * 4.5));
    const double share = mix(0.3, 1.0, sinking) * (0.019 + 0.14 * std::min(rugged[cell], 0.4F));
    return std::min(model.height_scale_m, 3000.0) * share * std::max(0.1F, 1 - 4 * near_lake[cell]);
  });
  return resampled(depth, ground.width(), ground.height(), ground.wrap());
}

void raise_sea(Landscape& land, const Array2D<float>& lowstand, const ReliefModel& model) {
  Terrain& terrain = land.terrain;
  const Ground& ground = terrain.ground;
  const Random random = model.random.of("skerries");
  constexpr double skerry = 1.5;
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    height -= lowstand[cell];
    // Rivers leave no lone hills, but waves do, where the rock is hard.
    const double tidal = smoothstep(2 * lowstand[cell], 0.5 * lowstand[cell], std::abs(height));
    if (tidal == 0) return;
    const Vector3 at = ground.noise_position(ground.centre(cell));
    const double rocky = smoothstep(-0.35, 0.3, noise(random.of("where"), at * 9));
    height += static_cast<float>(skerry * lowstand[cell] * tidal * rocky *
                                 fractal_noise(random, at * 70, 2, 0.7));
  });
  const Array2D<float> open =
      blurred(make_array<float>(ground.width(), ground.height(),
                                [&](int, int, int cell) { return terrain.height[cell] <= 0; }),
              0.9, ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    const bool drowned = terrain.height[cell] <= 0;
    terrain.surface[cell] = drowned && open[cell] > 0.42F ? Surface::sea : Surface::dry;
    if (drowned && terrain.is_dry(cell)) terrain.height[cell] = 0.5F - open[cell] + 0.1F;
  });
}

void restore_coast(Terrain& terrain, const Array2D<float>& given_land, const ReliefModel& model) {
  const Wrap wrap = terrain.ground.wrap();
  const Array2D<float> inland = signed_distance(land_mask(given_land), wrap);
  const double fray_cells = 4 * std::min(model.erosion, 2.0) * smoothness(given_land, wrap);
  const Array2D<float> fray = noise_array(terrain.ground, model.random.of("fray"), {28, 4, 0.95});
  const double rise_a_cell = 0.002 * model.height_scale_m;
  for_each_cell(terrain, [&](int, int, int cell) {
    constexpr double shelf_cells = 10;
    const double from_shore = inland[cell] + fray_cells * (0.25 + fray[cell]);
    float& height = terrain.height[cell];
    if (from_shore < 0) {
      terrain.surface[cell] = Surface::sea;
      height =
          std::min(height, static_cast<float>(rise_a_cell * std::max(from_shore, -shelf_cells)));
    } else if (from_shore > 1.5 * fray_cells && !terrain.is_land(cell)) {
      terrain.surface[cell] = Surface::dry;
      height = static_cast<float>(0.1 * rise_a_cell * from_shore);
    }
  });
}

void roughen_sea_floor(Terrain& terrain, const ReliefModel& model) {
  const Ground& ground = terrain.ground;
  const Random random = model.random.of("sea floor");
  const auto deep = [&](float height) {
    return smoothstep(0.03, 0.14, -height / model.height_scale_m);
  };
  const auto add_hills = [&](Terrain& floor, double frequency, double share) {
    const Array2D<float> hills = noise_array(floor.ground, random, {frequency, 2, 0.7});
    for_each_cell(floor, [&](int, int, int cell) {
      float& height = floor.height[cell];
      height *= static_cast<float>(1 + share * deep(height) * hills[cell]);
    });
  };

  // Currents of mud cut canyons much as rivers do, so the slope is eroded as if the sea were
  // drained.
  const Ground coarse = ground.resized(ground.width() / 2, ground.height() / 2);
  const Array2D<float> before =
      resampled(terrain.height, coarse.width(), coarse.height(), ground.wrap());
  const float foot = 0.8F * *std::min_element(before.cells.begin(), before.cells.end());
  if (foot >= 0) return;
  Landscape drained{{coarse, before, Array2D<Surface>(coarse.width(), coarse.height())},
                    Array2D<float>(coarse.width(), coarse.height(), 0.2F)};
  add_hills(drained.terrain, 30, 0.14);
  for_each_cell(drained.terrain, [&](int, int, int cell) {
    drained.terrain.height[cell] -= foot;
    if (drained.terrain.height[cell] <= 0) drained.terrain.surface[cell] = Surface::sea;
  });
  erode(drained, {model.height_scale_m, 0.5 * model.erosion, random}, 4, random);
  Array2D<float>& change = drained.terrain.height;
  for (int cell = 0; cell < change.size(); ++cell) change[cell] += foot - before[cell];
  // A canyon one cell wide would turn into a string of beads on a finer grid.
  change = blurred(change, 0.8, ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    if (terrain.is_land(cell) || deep(height) == 0) return;
    const double cut =
        deep(height) * sample_cubic(change, ground.on(change, ground.centre(cell)), ground.wrap());
    height += static_cast<float>(std::min(cut, -height / 2.0));
  });
  add_hills(terrain, 70, 0.006);
}

}  // namespace terrane
