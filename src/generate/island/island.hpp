#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// Amit Patel's polygon island, with ranges, plateaus and volcanoes added.
Generator island_generator();

/// The rows of the island's table that `sketch_island` reads.
std::vector<Parameter> island_parameters();

/// An island within the given coastline. `land` spans the ground's extent and is not 0 on land,
/// which may run off the map; empty, it is cut from the `shape` setting.
Sketch sketch_island(Settings& settings, const Ground& ground, Random random,
                     const Array2D<std::uint8_t>& land = {});

}  // namespace terrane
