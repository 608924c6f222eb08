#include <random>

#include "formats/gdal/stored_crs.hpp"
#include "generate/pipeline/generators.hpp"
#include "generate/pipeline/memory.hpp"
#include "generate/pipeline/streets.hpp"
#include "model/biomes/biome_map.hpp"
#include "model/biomes/sieve.hpp"
#include "model/features/features.hpp"
#include "model/features/geology_layers.hpp"
#include "model/features/hillshade.hpp"
#include "model/relief/relief.hpp"
#include "model/settlement/naming.hpp"
#include "model/settlement/population.hpp"
#include "schema/catalogue.hpp"
#include "schema/layers.hpp"
#include "schema/rasters.hpp"
#include "schema/version.hpp"
#include "terrane/terrane.hpp"

namespace terrane {
namespace {

std::vector<Inflow> read_inflows(const Sketch& sketch, const Terrain& terrain) {
  std::vector<Inflow> inflows;
  for (const Layer& layer : sketch.layers) {
    if (layer.name != "inflows") continue;
    for (const Feature& feature : layer.features) {
      const int cell =
          terrain.ground.cell_at(terrain.ground.from_crs(std::get<Point>(feature.geometry)));
      if (terrain.is_land(cell))
        inflows.push_back({cell, Row{layer, feature}.number("discharge_m3s")});
    }
  }
  return inflows;
}

double sketched_land_m2(const Sketch& sketch, const Ground& ground) {
  if (sketch.finished) return land_area_m2(*sketch.finished);
  const Array2D<float>& height = sketch.height;
  return land_area_m2({ground.resized(height.width, height.height), height,
                       make_array<Surface>(height.width, height.height, [&](int, int, int cell) {
                         return height[cell] > 0 ? Surface::dry : Surface::sea;
                       })});
}

/// Into the order of their definitions.
template <class Named, class Definition>
void put_in_order(std::vector<Named>& all, std::span<const Definition> definitions) {
  const auto place = [&](const Named& one) {
    return std::find_if(definitions.begin(), definitions.end(),
                        [&](const Definition& known) { return known.name == one.name; });
  };
  std::sort(all.begin(), all.end(),
            [&](const Named& a, const Named& b) { return place(a) < place(b); });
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

/// Gives rock to land that was not shaped by any, and leaves out outcrops too small to map.
void map_rock(Relief& relief, const Climate& plan_climate, Random random) {
  constexpr int cells_per_smallest_outcrop = 25'000;
  if (relief.rock.empty())
    relief.rock = infer_rock(relief.plan, plan_climate, relief.terrain, random);
  sieve_patches(relief.rock, relief.terrain,
                std::max(4, relief.rock.size() / cells_per_smallest_outcrop));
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
  const Hydrology plan_water = route_water(plan, plan_climate, read_inflows(sketch, plan));
  Hydrology water = route_water(terrain, climate, read_inflows(sketch, terrain));
  const Country planned{plan, plan_water, river_threshold_m3s(plan, plan_climate, plan.ground)};
  const Country country{terrain, water, river_threshold_m3s(plan, plan_climate, ground)};

  progress.begin("biomes", 0.7);
  Array2D<std::uint8_t> biome =
      map_biomes(terrain, climate, water, sketch.moisture, random.of("biomes"));
  map_rock(relief, plan_climate, random.of("rock"));

  progress.begin("society", 0.92);
  std::optional<Society> society;
  std::optional<Nature> nature;
  parallel_do({[&] {
                 society = found_society(planned, plan_climate, country, sketch, settings,
                                         random.of("society"), progress);
               },
               [&] {
                 nature = trace_nature(plan, country, biome);
                 std::ranges::move(
                     geology_layers(terrain, relief.rock, relief.faults, nature->shore),
                     std::back_inserter(nature->layers));
               }});

  const towns::Detail detail = town_detail(settings, ground, society->towns, progress);

  progress.begin("features", 0.95);
  World world{{generator.name, settings.values(), model_version},
              ground.grid(),
              country.river_threshold_m3s};
  world.layers = draw_features(planned, country, std::move(*nature), std::move(*society));
  std::move(sketch.layers.begin(), sketch.layers.end(), std::back_inserter(world.layers));

  progress.begin("rasters", 0.96);
  Raster directions = make_raster("flowdir", flow_directions(terrain, water).cells);
  water.flow = {};
  world.rasters = climate_rasters(*atmosphere, terrain, std::move(climate));
  world.rasters.push_back(std::move(directions));
  world.rasters.push_back(make_raster("hillshade", shade_relief(terrain).cells));
  world.rasters.push_back(make_raster("dem", std::move(terrain.height.cells)));
  world.rasters.push_back(make_raster("flux", std::move(water.flux.cells)));
  world.rasters.push_back(make_raster("biome", std::move(biome.cells)));
  world.rasters.push_back(make_raster("geology", std::move(relief.rock.cells)));
  put_in_order(world.rasters, raster_definitions());

  progress.begin("towns", 1);
  const auto language = first_language(settings.text("names"), random.of("society").of("names"));
  towns::add_town_layers(world, detail, *language, random.of("towns"), progress);
  put_in_order(world.layers, schema::catalogue());
  progress.advance(1);
  return world;
}

}  // namespace

World generate(const Recipe& recipe, const Options& options) {
  const Generator& generator = find_generator(recipe.generator);
  Settings settings(generator.parameters, recipe.parameters);
  if (!settings.has("seed"))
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
    world = make_world(generator, settings, Ground(grid), progress);
  });
  if (generator.remark) generator.remark(recipe, world, progress);
  return world;
}

std::string version() { return TERRANE_VERSION; }

}  // namespace terrane
