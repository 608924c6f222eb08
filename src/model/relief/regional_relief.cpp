#include "model/relief/regional_relief.hpp"

#include "model/climate/climate.hpp"
#include "model/relief/deposition.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/glaciers.hpp"
#include "model/relief/lakes.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/sea.hpp"
#include "model/relief/shores.hpp"

namespace terrane {
namespace {

Array2D<float> on_grid(const Array2D<float>& array, const Ground& ground) {
  return resampled(array, ground.width(), ground.height(), ground.wrap());
}

/// Erosion only lowers; this lifts the land back to the sketch's heights, broadly, as tectonics
/// would.
void restore_heights(Terrain& terrain, const Array2D<float>& target, double sigma) {
  const Array2D<float> lift = blurred(
      make_array<float>(target.width, target.height,
                        [&](int, int, int cell) {
                          return terrain.is_land(cell) ? target[cell] - terrain.height[cell] : 0;
                        }),
      sigma, terrain.ground.wrap());
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    if (terrain.is_land(cell)) height += std::clamp(lift[cell], -height / 2, height / 2);
  });
}

/// Sets the sea, the uplift and any detail that the coarser level could not hold from the sketch.
void follow_sketch(Landscape& land, const Array2D<float>& target, const Array2D<float>& known,
                   const Array2D<float>& uplift) {
  Terrain& terrain = land.terrain;
  land.uplift = on_grid(uplift, terrain.ground);
  for_each_cell(terrain, [&](int, int, int cell) {
    const float detailed = terrain.height[cell] + target[cell] - known[cell];
    terrain.surface[cell] = target[cell] > 0 ? Surface::dry : Surface::sea;
    terrain.height[cell] = target[cell] > 0 ? std::max(detailed, target[cell] / 20) : target[cell];
  });
}

/// Cuts the main valleys, with the sea at its lowstand. `heights` are above that level.
Landscape cut_valleys(const Array2D<float>& heights, const Array2D<float>& uplift,
                      const Ground& plan, const ReliefModel& model) {
  constexpr int first_side = 128;
  constexpr int rounds_a_pass = 3;
  constexpr double restoring_sigma_cells = 2.5;
  const Ground first = plan.with_long_side(first_side);
  Array2D<float> known = on_grid(heights, first);
  Landscape land{{first, known, Array2D<Surface>(first.width(), first.height())}};
  const Random random = model.random.of("valleys");
  for_each_cell(land.terrain, [&](int, int, int cell) {
    land.terrain.height[cell] *= static_cast<float>(random.of(cell).between(0.88, 1.12));
  });
  for (int side = first_side; side <= std::max(plan.width(), plan.height()); side *= 2) {
    const Ground ground = plan.with_long_side(side);
    const Array2D<float> target = on_grid(heights, ground);
    if (side > first_side) land = regrid(std::move(land), ground, random.of("regrid").of(side));
    follow_sketch(land, target, on_grid(known, ground), uplift);
    // The first level needs time for rivers to capture one another.
    for (int pass = 0; pass < (side == first_side ? 8 : 2); ++pass) {
      if (pass > 0)
        restore_heights(land.terrain, target, restoring_sigma_cells * side / first_side);
      erode(land, model, rounds_a_pass, random.of(side).of(pass));
    }
    known = target;
  }
  return land;
}

Array2D<float> sea_level_temperatures(const Settings& settings, const Ground& plan) {
  const Ground coarse = plan.with_long_side(32);
  const auto temperature =
      make_array<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
        return sea_level_temperature_c(settings, coarse, coarse.centre(cell));
      });
  return on_grid(temperature, plan);
}

}  // namespace

Landscape shape_region(const Sketch& sketch, const Ground& plan, const Settings& settings,
                       const ReliefModel& model) {
  const Array2D<float> lakes = sketch.lakes.empty() ? Array2D<float>(plan.width(), plan.height())
                                                    : on_grid(sketch.lakes, plan);
  const Array2D<float> lowstand = lowstand_depth(plan, sketch.uplift, lakes, model);
  Array2D<float> heights = on_grid(sketch.height, plan);
  for (int cell = 0; cell < heights.size(); ++cell) heights[cell] += lowstand[cell];

  Landscape land = cut_valleys(heights, sketch.uplift, plan, model);
  const Array2D<float> ice =
      carve_glacial_valleys(land, sea_level_temperatures(settings, plan), model);
  raise_sea(land, lowstand, model);
  tidy_shores(land.terrain, specks(plan));
  build_deltas(land, model);
  if (!sketch.given_land.empty())
    restore_coast(land.terrain, on_grid(sketch.given_land, plan), model);
  sink_lake_basins(land, lakes);
  tidy_shores(land.terrain, specks(plan));
  dam_valleys(land, ice, model);
  tidy_shores(land.terrain, specks(plan));
  lay_flood_plains(land, model, model.random.of("plains"));
  roughen_sea_floor(land.terrain, model);
  return land;
}

}  // namespace terrane
