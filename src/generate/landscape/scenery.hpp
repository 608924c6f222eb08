#pragma once

#include "generate/landscape/operations.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// Turns the mesh's unitless heights, which must not be level, into what the shared stages erode:
/// lowlands, hills and ranges under a summit of `summit_m`, with a shelf beyond the shore.
Sketch sketch_scenery(const MeshLand& land, double summit_m, Random random);

}  // namespace terrane
