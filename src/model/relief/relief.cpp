#include "model/relief/relief.hpp"

#include "model/relief/deposition.hpp"
#include "model/relief/erosion.hpp"
#include "model/relief/finished_land.hpp"
#include "model/relief/planet_relief.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/regional_relief.hpp"
#include "model/relief/shores.hpp"
#include "model/water/drainage.hpp"

namespace terrane {
namespace {

void finish(Terrain& terrain, std::optional<double> wanted_summit_m) {
  const float top = summit_m(terrain);
  const float scale = wanted_summit_m && top > 0 ? static_cast<float>(*wanted_summit_m) / top : 1;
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

}  // namespace

Terrain add_detail(Landscape land, const Ground& ground, const ReliefModel& model,
                   Progress& progress) {
  constexpr int rounds_a_level = 3;
  while (land.uplift.width != ground.width() || land.uplift.height != ground.height()) {
    const Ground level = next_level(land, ground);
    const Random random = model.random.of("detail").of(level.size());
    const bool finer = level.size() > land.uplift.size();
    land = regrid(std::move(land), level, random.of("regrid"));
    tidy_shores(land.terrain, specks(level));
    progress.advance(0.3 * level.size() / ground.size());
    if (!finer) continue;
    erode(land, model, rounds_a_level, random.of("erosion"));
    progress.advance(0.8 * level.size() / ground.size());
    if (level.size() <= 4 * squared(plan_side)) lay_flood_plains(land, model, random.of("plains"));
  }
  return std::move(land.terrain);
}

Relief make_relief(const Sketch& sketch, const Ground& plan, const Ground& ground,
                   const Settings& settings, Random random, Progress& progress) {
  if (sketch.finished) {
    return finish_given_land(*sketch.finished, plan, ground, {0, settings.real("erosion"), random},
                             progress);
  }
  const std::vector<float>& heights = sketch.height.cells;
  const ReliefModel model{
      sketch.summit_m.value_or(std::max(10.0F, *std::max_element(heights.begin(), heights.end()))),
      settings.real("erosion"), random};
  const auto from_region = [&] {
    Landscape land = shape_region(sketch, plan, settings, model);
    return Relief{land.terrain, add_detail(std::move(land), ground, model, progress)};
  };
  Relief relief = ground.wrap() == Wrap::around
                      ? shape_planet(sketch, plan, ground, settings, model, progress)
                      : from_region();
  progress.begin("drainage", 0.55);
  parallel_do({[&] { finish(relief.plan, sketch.summit_m); },
               [&] { finish(relief.terrain, sketch.summit_m); }});
  return relief;
}

}  // namespace terrane
