#include "features/features.hpp"

#include "features/contours.hpp"
#include "features/land_layers.hpp"
#include "features/river_lines.hpp"
#include "features/society_layers.hpp"
#include "features/water_layers.hpp"

namespace terrane {

std::vector<Layer> draw_features(const Terrain& plan, const Country& country,
                                 const Field<std::uint8_t>& biome, Society society,
                                 Progress& progress) {
  const Terrain& terrain = country.terrain;
  std::vector<Reach> reaches;
  std::optional<Shoreline> shore;
  parallel_do({[&] { reaches = find_reaches(terrain, country.water, country.river_threshold_m3s); },
               [&] { shore.emplace(terrain); }});

  // Each list of jobs holds a few grids' worth of memory at most, however many threads there are.
  std::vector<Path> rivers;
  std::vector<Layer> roads;
  std::vector<Layer> settlements;
  std::vector<Layer> biomes;
  WaterShapes water;
  parallel_do({[&] {
                 rivers = draw_rivers(terrain, country.water, reaches, *shore);
                 roads = road_layers(
                     terrain, draw_roads(terrain, society.roads, society.towns, *shore, rivers));
                 settlements = settlement_layers(terrain, society, *shore);
               },
               [&] { water = outline_water(terrain, country.water, reaches, *shore); },
               [&] { biomes = biome_layers(terrain, biome, *shore); }});
  society.roads = {};
  society.region_of = {};
  progress.advance(0.5);

  Coverage land;
  std::vector<Peak> peaks;
  std::vector<Range> ranges;
  std::vector<Layer> layers(1);
  parallel_do({[&] { peaks = find_peaks(terrain); },
               [&] {
                 land = outline_land(terrain, *shore);
                 ranges = find_ranges(plan, terrain);
                 layers[0] = contours_layer(terrain);
               }});
  progress.advance(0.9);

  // Names depend on the order in which they are asked for, so these run in turn.
  const auto add = [&](std::vector<Layer> more) {
    std::move(more.begin(), more.end(), std::back_inserter(layers));
  };
  add(summit_layers(terrain, peaks, ranges, society.gazetteer));
  add(water_layers(terrain, country.water, reaches, rivers, std::move(water), society.gazetteer));
  add(land_layers(terrain.ground, std::move(land), society.gazetteer));
  add(std::move(roads));
  add(std::move(settlements));
  add(std::move(biomes));
  return layers;
}

}  // namespace terrane
