#include <random>

#include "formats/gdal/stored_crs.hpp"
#include "generate/child/draft.hpp"
#include "generate/pipeline/child_world.hpp"
#include "generate/pipeline/generators.hpp"
#include "generate/pipeline/memory.hpp"
#include "generate/pipeline/shelved_climate.hpp"
#include "generate/pipeline/stages.hpp"
#include "generate/pipeline/streets.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/features/features.hpp"
#include "model/features/geology_layers.hpp"
#include "model/features/road_lines.hpp"
#include "model/relief/relief.hpp"
#include "model/settlement/population.hpp"
#include "schema/version.hpp"
#include "terrane/terrane.hpp"

namespace terrane {
namespace {

double sketched_land_m2(const Sketch& sketch, const Ground& ground) {
  if (sketch.finished) return land_area_m2(*sketch.finished);
  const Array2D<float>& height = sketch.height;
  return land_area_m2({ground.resized(height.width, height.height), height,
                       make_array<Surface>(height.width, height.height, [&](int, int, int cell) {
                         return height[cell] > 0 ? Surface::dry : Surface::sea;
                       })});
}

/// The grid that the world is planned on. Erosion is chaotic, so this must not change in the least
/// with `--size`, as an extent that is rounded to whole cells does.
Ground plan_ground(const Generator& generator, Settings settings, const Ground& ground) {
  // A thumbnail is planned at half the usual size, which takes a quarter of the time.
  const int side =
      std::max(ground.width(), ground.height()) <= plan_side / 2 ? plan_side / 2 : plan_side;
  const bool rounded = (settings.has("bbox") || settings.has("center")) && settings.has("size") &&
                       settings.numbers("size").size() == 1;
  if (!rounded) return ground.with_long_side(side);
  Progress unheard;
  settings.record("size", "32768");
  return Ground(generator.lay_grid(settings, unheard)).with_long_side(side);
}

/// Leaves the society without its grids.
std::vector<Layer> draw_map_layers(const Country& planned, const Country& country, Nature nature,
                                   Society& society) {
  const auto lay_ways = [&](const Shoreline& shore, const Waterways& rivers) {
    return engineer_transport(
        planned, country, society,
        {draw_roads(country.terrain, society.roads, society.towns, shore, rivers)}, shore.lines(),
        rivers);
  };
  const std::vector<RiverArea> banks = outline_rivers(country, nature, society.towns);
  std::vector<Layer> layers = draw_features(country, std::move(nature), society, banks, lay_ways);
  society.roads = {};
  society.municipality_of = {};
  return layers;
}

World make_world(const Generator& generator, Settings& settings, const Ground& ground,
                 Progress& progress) {
  const Random random(settings.text("seed"));
  check_population(settings, ground.extent_m().x * ground.extent_m().y, "the whole map");
  check_streets(settings, ground);
  progress.begin(generator.name, 0.06);
  Sketch sketch = generator.sketch(settings, ground, random.of("generator"), progress);
  if (settings.has("population"))
    check_population(settings, sketched_land_m2(sketch, ground), "this map's land");

  progress.begin("relief", 0.52);
  Relief relief = make_relief(sketch, plan_ground(generator, settings, ground), ground, settings,
                              random.of("relief"), progress);
  Terrain& plan = relief.plan;
  Terrain& terrain = relief.terrain;

  progress.begin("climate", 0.6);
  const auto atmosphere =
      simulate_atmosphere(plan, sketch.moisture, settings, random.of("climate"));
  const Climate plan_climate = settle_climate(*atmosphere, plan);
  Climate climate = settle_climate(*atmosphere, terrain);

  progress.begin("water", 0.66);
  Hydrology plan_water;
  Hydrology water;
  parallel_do({[&] { water = route_water(terrain, climate, {}); },
               [&] { plan_water = route_water(plan, plan_climate, {}); }});
  const Country planned{plan, plan_water,
                        river_threshold_m3s(plan, plan_climate, plan.ground, plan.ground)};
  const Country country{terrain, water,
                        river_threshold_m3s(plan, plan_climate, plan.ground, ground)};

  progress.begin("biomes", 0.7);
  Array2D<std::uint8_t> biome;
  parallel_do(
      {[&] { biome = map_biomes(terrain, climate, water, sketch.moisture, random.of("biomes")); },
       [&] { map_rock(relief.rock, plan, plan_climate, terrain, random.of("rock")); }});
  const ShelvedClimate shelved(climate, water.lakes);

  progress.begin("society", 0.92);
  std::optional<Society> society;
  std::optional<Nature> nature;
  parallel_do({[&] {
                 society = found_society(planned, plan_climate, country, sketch, settings,
                                         random.of("society"), progress);
               },
               [&] { nature = trace_nature(plan, country, biome, Shoreline(terrain)); }});

  const towns::Detail detail = town_detail(settings, ground, society->towns, progress);

  progress.begin("features", 0.95);
  World world{{generator.name, settings.values(), model_version},
              ground.grid(),
              country.river_threshold_m3s};
  const Shoreline shore = nature->shore;
  std::vector<Raster> derived;
  // Ways are engineered one after another, so all that does not need them is done meanwhile.
  parallel_do(
      {[&] { world.layers = draw_map_layers(planned, country, std::move(*nature), *society); },
       [&] {
         std::ranges::move(geology_layers(terrain, relief.rock, relief.faults, shore),
                           std::back_inserter(sketch.layers));
         derived = derived_rasters(terrain, water);
         world.rasters =
             climate_rasters(*atmosphere, terrain, shelved.restored(*atmosphere, terrain));
       }});
  std::ranges::move(sketch.layers, std::back_inserter(world.layers));

  progress.begin("rasters", 0.96);
  move_in_rasters(world, std::move(derived), terrain, std::move(water), std::move(biome),
                  std::move(relief.rock));

  progress.begin("towns", 1);
  towns::add_town_layers(world, detail, languages_of(society->gazetteer, ground), {},
                         random.of("towns"), progress);
  put_layers_in_order(world);
  progress.advance(1);
  return world;
}

}  // namespace

World generate(const Recipe& recipe, const Options& options) {
  const Generator& generator = find_generator(recipe.generator);
  Settings settings(generator.parameters, recipe.parameters);
  if (!settings.has("seed") && find_parameter(generator.parameters, "parent") == nullptr)
    settings.record("seed", std::to_string(std::random_device()() % 1'000'000'000));

  Progress progress(options);
  if (recipe.model_version && *recipe.model_version != model_version) {
    progress.notice("the recipe was made with model version " +
                    std::to_string(*recipe.model_version) + " and this is version " +
                    std::to_string(model_version) + ", so the world will differ");
  }
  World world;
  with_threads(options.threads, [&] {
    const Grid grid = generator.lay_grid(settings, progress);
    check_memory(grid);
    check_crs_is_storable(grid);
    const Ground ground(grid);
    if (generator.draft) {
      check_streets(settings, ground);
      child::Draft draft = generator.draft(settings, ground, progress);
      world = make_child_world(generator.name, std::move(draft), settings, progress);
    } else {
      world = make_world(generator, settings, ground, progress);
    }
  });
  if (generator.remark) generator.remark(recipe, world, progress);
  return world;
}

std::string version() { return TERRANE_VERSION; }

}  // namespace terrane
