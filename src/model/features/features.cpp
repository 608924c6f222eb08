#include "model/features/features.hpp"

#include "model/features/contours.hpp"
#include "model/features/river_lines.hpp"
#include "model/features/society_layers.hpp"

namespace terrane {

Nature trace_nature(const Terrain& plan, const Country& country,
                    const Array2D<std::uint8_t>& biome) {
  const Terrain& terrain = country.terrain;
  // In turn, because each step holds a few grids of its own; the society stage runs beside them.
  Nature nature{Shoreline(terrain)};
  nature.peaks = find_peaks(terrain);
  nature.land = outline_land(terrain, nature.shore);
  nature.reaches = find_reaches(terrain, country.water, country.river_threshold_m3s);
  nature.rivers = draw_rivers(terrain, country.water, nature.reaches, nature.shore);
  nature.water = outline_water(terrain, country.water, nature.reaches, nature.shore);
  nature.ranges = find_ranges(plan, terrain);
  nature.layers = biome_layers(terrain, biome, nature.shore);
  nature.layers.push_back(contours_layer(terrain));
  return nature;
}

std::vector<Layer> draw_features(const Country& country, Nature nature, Society society) {
  const Terrain& terrain = country.terrain;
  std::vector<Layer> layers = std::move(nature.layers);
  const auto add = [&](std::vector<Layer> more) {
    std::move(more.begin(), more.end(), std::back_inserter(layers));
  };
  std::vector<Layer> roads;
  parallel_do({[&] {
                 roads = road_layers(terrain, draw_roads(terrain, society.roads, society.towns,
                                                         nature.shore, nature.rivers));
               },
               [&] {
                 // Names depend on the order in which they are asked for.
                 add(summit_layers(terrain, nature.peaks, nature.ranges, society.gazetteer));
                 add(water_layers(terrain, country.water, nature.reaches, nature.rivers,
                                  std::move(nature.water), society.gazetteer));
                 add(land_layers(terrain.ground, std::move(nature.land), society.gazetteer));
                 add(settlement_layers(terrain, society, nature.shore));
               }});
  add(std::move(roads));
  return layers;
}

}  // namespace terrane
