#include "model/relief/relief.hpp"

#include "model/relief/erosion.hpp"
#include "model/relief/fans.hpp"
#include "model/relief/finished_land.hpp"
#include "model/relief/meanders.hpp"
#include "model/relief/planet_relief.hpp"
#include "model/relief/refine.hpp"
#include "model/relief/regional_relief.hpp"
#include "model/relief/shores.hpp"
#include "model/relief/weathering.hpp"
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

Geology geology_of(const Sketch& sketch, const Ground& plan, Settings& settings,
                   const ReliefModel& model) {
  const Ground coarse = plan.with_long_side(kind_map_side);
  Terrain broad{coarse, resampled(sketch.height, coarse.width(), coarse.height(), Wrap::none)};
  broad.surface = make_array<Surface>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    return broad.height[cell] > 0 ? Surface::dry : Surface::sea;
  });
  const auto atmosphere = simulate_atmosphere(broad, sketch.moisture, settings,
                                              Random(settings.text("seed")).of("climate"));
  return survey_geology(sketch, plan, broad, settle_climate(*atmosphere, broad),
                        land_kind_named(settings.text("terrain")), model.height_scale_m,
                        model.random.of("geology"));
}

Array2D<SlopeForm> slope_forms(const Geology& geology, const Ground& plan, double summit_m) {
  const Ground ground = plan.with_long_side(2 * kind_map_side);
  // A continent's cells average steep ground away.
  const float steepest = map_scale_form(plan, summit_m).steepest;
  const auto coarse = static_cast<float>(smoothstep(300e3, 1000e3, plan.long_side_m()));
  return make_array<SlopeForm>(ground.width(), ground.height(), [&](int, int, int cell) {
    SlopeForm form = geology.kinds.form(ground.share(ground.centre(cell)));
    form.steepest = mix(form.steepest, std::min(form.steepest, steepest), coarse);
    return form;
  });
}

/// What is done once, on the last grid: cliffs, valley floors, channels and fans. Returns the rock.
Array2D<std::uint8_t> shape_surface(Landscape& land, const Geology& geology,
                                    const Array2D<float>& old_surface_m, const ReliefModel& model) {
  constexpr float mapped_alluvium_m = 7;
  Terrain& terrain = land.terrain;
  Array2D<std::uint8_t> rock = expose_rock(land, geology, old_surface_m, model);
  // On small cells, a cut through a drumlin would show as a ditch.
  if (cell_side_m(terrain.ground) < 50) fill_hollows(terrain, geology.kinds, LandKind::glacial);
  const GridGraph graph(terrain.ground);
  Streams streams;
  const auto find_streams = [&] {
    streams = {};
    streams.flow = drain(terrain, graph, {hidden_grid_jitter, model.random.of("floors")});
    streams.area = upstream_area(terrain, graph, streams.flow);
  };
  find_streams();
  if (spread_fans(land, streams, geology.kinds, model)) find_streams();
  const Array2D<float> sediment = lay_flood_plains(terrain, streams, model);
  cut_channels(terrain, streams, sediment, model.random.of("meanders"));
  for_each_cell(terrain, [&](int, int, int cell) {
    if (sediment[cell] > mapped_alluvium_m) rock[cell] = static_cast<std::uint8_t>(Rock::alluvium);
  });
  return rock;
}

Relief shape_regional_map(const Sketch& sketch, const Ground& plan, const Ground& ground,
                          Settings& settings, ReliefModel model, Progress& progress) {
  Groundwork groundwork;
  std::optional<Geology> surveyed;
  Array2D<SlopeForm> forms;
  parallel_do({[&] { groundwork = lay_groundwork(sketch, plan, model); },
               [&] {
                 surveyed.emplace(geology_of(sketch, plan, settings, model));
                 forms = slope_forms(*surveyed, plan, model.height_scale_m);
               }});
  const Geology& geology = *surveyed;
  model.forms = std::move(forms);
  Landscape planned = shape_region(sketch, groundwork, geology, plan, settings, model);
  Landscape land = add_detail(planned, ground, model, progress);
  const Array2D<float> old_surface_m = old_surface(planned.terrain);
  Array2D<std::uint8_t> rock;
  std::vector<Fault> faults;
  parallel_do({[&] { rock = shape_surface(land, geology, old_surface_m, model); },
               [&] {
                 shape_surface(planned, geology, old_surface_m, model);
                 faults = trace_faults(geology, planned.terrain);
               }});
  return {std::move(planned.terrain), std::move(land.terrain), std::move(rock), std::move(faults)};
}

}  // namespace

Landscape add_detail(Landscape land, const Ground& ground, const ReliefModel& model,
                     Progress& progress) {
  while (land.uplift.width != ground.width() || land.uplift.height != ground.height()) {
    const Ground level = next_level(land, ground);
    const Random random = model.random.of("detail").of(level.size());
    const bool finer = level.size() > land.uplift.size();
    land = regrid(std::move(land), level, random.of("regrid"), model.forms);
    tidy_shores(land.terrain, specks(level));
    progress.advance(0.3 * level.size() / ground.size());
    if (!finer) continue;
    erode_level(land, model, random.of("erosion"));
    progress.advance(0.8 * level.size() / ground.size());
  }
  return land;
}

Relief make_relief(const Sketch& sketch, const Ground& plan, const Ground& ground,
                   Settings& settings, Random random, Progress& progress) {
  if (sketch.finished) {
    return finish_given_land(*sketch.finished, plan, ground, {0, settings.real("erosion"), random},
                             progress);
  }
  const std::vector<float>& heights = sketch.height.cells;
  const ReliefModel model{
      sketch.summit_m.value_or(std::max(10.0F, *std::max_element(heights.begin(), heights.end()))),
      settings.real("erosion"), random};
  Relief relief = ground.wrap() == Wrap::around
                      ? shape_planet(sketch, plan, ground, settings, model, progress)
                      : shape_regional_map(sketch, plan, ground, settings, model, progress);
  progress.begin("drainage", 0.55);
  parallel_do({[&] { finish(relief.plan, sketch.summit_m); },
               [&] { finish(relief.terrain, sketch.summit_m); }});
  return relief;
}

}  // namespace terrane
