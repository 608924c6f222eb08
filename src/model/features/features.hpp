#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "model/features/land_layers.hpp"
#include "model/features/river_areas.hpp"
#include "model/features/river_lines.hpp"
#include "model/features/water_layers.hpp"
#include "model/settlement/society.hpp"
#include "model/transport/transport.hpp"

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
  /// By reach, where another world has named it already. May be empty.
  std::vector<std::string> river_names;
};

/// Rivers follow the `known` ones, as `draw_rivers` says.
Nature trace_nature(const Terrain& plan, const Country& country, const Array2D<std::uint8_t>& biome,
                    Shoreline shore, const KnownRivers& known_rivers = {});

/// The rivers of `nature`, from bank to bank.
std::vector<RiverArea> outline_rivers(const Country& country, const Nature& nature,
                                      const std::vector<Town>& towns);

/// The layers that every world has. `lay_ways` is called beside the naming, so it may not ask the
/// gazetteer.
std::vector<Layer> draw_features(
    const Country& country, Nature nature, Society& society, const std::vector<RiverArea>& areas,
    const std::function<Transport(const Shoreline&, const Waterways&)>& lay_ways);

}  // namespace terrane
