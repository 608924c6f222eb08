#include "generate/pipeline/stages.hpp"

#include "model/biomes/sieve.hpp"
#include "model/features/hillshade.hpp"
#include "model/geology/geology.hpp"
#include "schema/catalogue.hpp"

namespace terrane {

namespace {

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

}  // namespace

void map_rock(Array2D<std::uint8_t>& rock, const Terrain& plan, const Climate& plan_climate,
              const Terrain& terrain, Random random) {
  constexpr int cells_per_smallest_outcrop = 25'000;
  if (rock.empty()) rock = infer_rock(plan, plan_climate, terrain, random);
  sieve_patches(rock, terrain, std::max(4, rock.size() / cells_per_smallest_outcrop));
}

std::vector<Raster> derived_rasters(const Terrain& terrain, const Hydrology& water) {
  std::vector<Raster> rasters;
  rasters.push_back(make_raster("flowdir", flow_directions(terrain, water).cells));
  rasters.push_back(make_raster("hillshade", shade_relief(terrain, flatness(terrain)).cells));
  return rasters;
}

void add_rasters(World& world, Terrain& terrain, Hydrology water, Array2D<std::uint8_t> biome,
                 Array2D<std::uint8_t> rock) {
  std::vector<Raster> derived = derived_rasters(terrain, water);
  move_in_rasters(world, std::move(derived), terrain, std::move(water), std::move(biome),
                  std::move(rock));
}

void move_in_rasters(World& world, std::vector<Raster> derived, Terrain& terrain, Hydrology water,
                     Array2D<std::uint8_t> biome, Array2D<std::uint8_t> rock) {
  std::ranges::move(derived, std::back_inserter(world.rasters));
  world.rasters.push_back(make_raster("dem", std::move(terrain.height.cells)));
  world.rasters.push_back(make_raster("flux", std::move(water.flux.cells)));
  world.rasters.push_back(make_raster("biome", std::move(biome.cells)));
  world.rasters.push_back(make_raster("geology", std::move(rock.cells)));
  put_in_order(world.rasters, raster_definitions());
}

void put_layers_in_order(World& world) { put_in_order(world.layers, schema::catalogue()); }

}  // namespace terrane
