#pragma once

#include <vector>

#include "model/climate/climate.hpp"
#include "model/water/hydrology.hpp"

namespace terrane {

// What a world's making ends with, whether it has a parent or not.

/// Gives rock to land that was not shaped by any, and leaves out outcrops too small to map.
void map_rock(Array2D<std::uint8_t>& rock, const Terrain& plan, const Climate& plan_climate,
              const Terrain& terrain, Random random);

/// Flow directions and the hillshade.
std::vector<Raster> derived_rasters(const Terrain& terrain, const Hydrology& water);

/// Adds those and the rest, as `add_rasters` does.
void move_in_rasters(World& world, std::vector<Raster> derived, Terrain& terrain, Hydrology water,
                     Array2D<std::uint8_t> biome, Array2D<std::uint8_t> rock);

/// Moves the rest of the rasters in beside the climate's. The terrain is left without heights.
void add_rasters(World& world, Terrain& terrain, Hydrology water, Array2D<std::uint8_t> biome,
                 Array2D<std::uint8_t> rock);

/// Into the order of the catalogue.
void put_layers_in_order(World& world);

}  // namespace terrane
