#pragma once

#include <cstdint>
#include <vector>

#include "model/features/land_layers.hpp"
#include "model/features/water_layers.hpp"
#include "model/settlement/society.hpp"

namespace terrane {

/// All that can be read off the finished rasters before there are people, or names.
struct Nature {
  Shoreline shore;
  Coverage land;
  std::vector<Reach> reaches;
  std::vector<Path> rivers;
  WaterShapes water;
  std::vector<Peak> peaks;
  std::vector<Range> ranges;
  /// Those that need no names.
  std::vector<Layer> layers;
};

Nature trace_nature(const Terrain& plan, const Country& country,
                    const Array2D<std::uint8_t>& biome);

/// The layers that every world has.
std::vector<Layer> draw_features(const Country& plan, const Country& country, Nature nature,
                                 Society society);

}  // namespace terrane
