#include "relief/relief.hpp"

#include "climate/climate.hpp"
#include "relief/deposition.hpp"
#include "relief/erosion.hpp"
#include "relief/glaciers.hpp"
#include "relief/lakes.hpp"
#include "relief/refine.hpp"
#include "relief/sea.hpp"
#include "relief/shores.hpp"
#include "relief/tune.hpp"
#include "water/drainage.hpp"

namespace terrane {
namespace {

Field<float> on_grid(const Field<float>& field, const Ground& ground) {
  return resampled(field, ground.width(), ground.height(), ground.wrap());
}

/// Erosion only lowers; this lifts the land back to the sketch's heights, broadly, as tectonics
/// would.
void restore_heights(Terrain& terrain, const Field<float>& target, double sigma) {
  const Field<float> lift = blurred(
      make_field<float>(target.width, target.height,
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
void follow_sketch(Landscape& land, const Field<float>& target, const Field<float>& known,
                   const Field<float>& uplift) {
  Terrain& terrain = land.terrain;
  land.uplift = on_grid(uplift, terrain.ground);
  for_each_cell(terrain, [&](int, int, int cell) {
    const float detailed = terrain.height[cell] + target[cell] - known[cell];
    terrain.surface[cell] = target[cell] > 0 ? Surface::dry : Surface::sea;
    terrain.height[cell] = target[cell] > 0 ? std::max(detailed, target[cell] / 20) : target[cell];
  });
}

/// Cuts the main valleys, with the sea at its lowstand. `heights` are above that level.
Landscape cut_valleys(const Field<float>& heights, const Field<float>& uplift, const Ground& plan,
                      const ReliefModel& model) {
  const int first_side = plan.wrap() == Wrap::around ? plan_side / 2 : plan_side / 4;
  const Ground first = plan.with_long_side(first_side);
  Field<float> known = on_grid(heights, first);
  Landscape land{{first, known, Field<Surface>(first.width(), first.height())}};
  const Random random = model.random.of("valleys");
  for_each_cell(land.terrain, [&](int, int, int cell) {
    land.terrain.height[cell] *=
        static_cast<float>(random.of(cell).between(1 - tune("seed", .12), 1 + tune("seed", .12)));
  });
  for (int side = first_side; side <= std::max(plan.width(), plan.height()); side *= 2) {
    const Ground ground = plan.with_long_side(side);
    const Field<float> target = on_grid(heights, ground);
    if (side > first_side) land = regrid(std::move(land), ground, random.of("regrid").of(side));
    follow_sketch(land, target, on_grid(known, ground), uplift);
    const int spells = side == first_side ? tune("spells", 8) : 2;
    for (int spell = 0; spell < spells; ++spell) {
      if (spell > 0) restore_heights(land.terrain, target, tune("sigma", 2.5) * side / first_side);
      erode(land, model, tune("rounds", 3), random.of(side).of(spell));
    }
    known = target;
  }
  return land;
}

SmallestPatches specks(const Ground& ground) {
  // A planet has inland seas; elsewhere, sea that is cut off is a flaw.
  return {.islet = 3,
          .lake = 6,
          .enclosed_sea = ground.size() / (ground.wrap() == Wrap::around ? 4000 : 200)};
}

Landscape shape_plan(const Sketch& sketch, const Ground& plan, const Settings& settings,
                     const ReliefModel& model) {
  Field<float> lowstand = lowstand_depth(plan, sketch.uplift, model);
  if (!sketch.lakes.empty()) {
    // The sea must not rise into the lakes.
    const Field<float> near_lake = blurred(on_grid(sketch.lakes, plan), 10, plan.wrap());
    for (int cell = 0; cell < plan.size(); ++cell)
      lowstand[cell] *= std::max(0.1F, 1 - 4 * near_lake[cell]);
  }
  Field<float> heights = on_grid(sketch.height, plan);
  for (int cell = 0; cell < heights.size(); ++cell) heights[cell] += lowstand[cell];
  Landscape land = cut_valleys(heights, sketch.uplift, plan, model);

  const Ground coarse = plan.with_long_side(plan_side / 16);
  const auto warmth = make_field<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    return sea_level_temperature_c(settings, coarse, coarse.centre(cell));
  });
  const Field<float> ice = carve_glacial_valleys(land, on_grid(warmth, plan), model);
  raise_sea(land, lowstand, model);
  tidy_shores(land.terrain, specks(plan));
  build_deltas(land, model);
  if (!sketch.lakes.empty()) sink_lake_basins(land, on_grid(sketch.lakes, plan));
  tidy_shores(land.terrain, specks(plan));
  dam_valleys(land, ice, model);
  tidy_shores(land.terrain, specks(plan));
  lay_flood_plains(land, model, model.random.of("plains"));
  roughen_sea_floor(land.terrain, model);
  return land;
}

float highest(const Field<float>& height) {
  return *std::max_element(height.cells.begin(), height.cells.end());
}

void finish(Terrain& terrain, std::optional<double> summit_m) {
  const float top = highest(terrain.height);
  const float scale = summit_m && top > 0 ? static_cast<float>(*summit_m) / top : 1;
  for_each_cell(terrain, [&](int, int, int cell) {
    float& height = terrain.height[cell];
    // Depths keep no more digits than they mean, which halves the file.
    constexpr float depth_step = 0.125F;
    height = terrain.is_land(cell)
                 ? height * scale
                 : depth_step * static_cast<float>(floor_to_int(height / depth_step - 0.01F));
  });
  drain(terrain, GridGraph(terrain.ground));
}

/// A thumbnail is planned at half the usual size, which takes a quarter of the time.
Ground plan_ground(const Ground& ground) {
  const bool thumbnail = std::max(ground.width(), ground.height()) <= plan_side / 2;
  return ground.with_long_side(thumbnail ? plan_side / 2 : plan_side);
}

}  // namespace

Terrain add_detail(Landscape land, const Ground& ground, const ReliefModel& model,
                   Progress& progress) {
  const auto next = [](int cells, int wanted) {
    return wanted <= 2.6 * cells ? wanted : 2 * cells;
  };
  while (land.uplift.width != ground.width() || land.uplift.height != ground.height()) {
    const Ground level = ground.resized(next(land.uplift.width, ground.width()),
                                        next(land.uplift.height, ground.height()));
    const Random random = model.random.of("detail").of(level.size());
    const bool finer = level.size() > land.uplift.size();
    land = regrid(std::move(land), level, random.of("regrid"));
    tidy_shores(land.terrain, specks(level));
    progress.advance(0.3 * level.size() / ground.size());
    if (!finer) continue;
    erode(land, model, tune("fine", 3), random.of("erosion"));
    progress.advance(0.8 * level.size() / ground.size());
    if (level.size() <= 4 * squared(plan_side)) lay_flood_plains(land, model, random.of("plains"));
  }
  return std::move(land.terrain);
}

Relief make_relief(const Sketch& sketch, const Ground& ground, Settings& settings, Random random,
                   Progress& progress) {
  const ReliefModel model{sketch.summit_m.value_or(std::max(10.0F, highest(sketch.height))),
                          settings.real("erosion"), random};
  Landscape land = shape_plan(sketch, plan_ground(ground), settings, model);
  Relief relief{land.terrain, add_detail(std::move(land), ground, model, progress)};
  finish(relief.plan, sketch.summit_m);
  finish(relief.terrain, sketch.summit_m);
  return relief;
}

}  // namespace terrane
