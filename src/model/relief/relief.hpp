#pragma once

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "model/relief/landscape.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// Cells on the long side of the plan: the level, the same at every `--size` above 256, at which
/// the coast, lakes, climate, towns and names are decided.
inline constexpr int plan_side = 512;

/// The land at two levels. Both are drained, with tidy shores.
struct Relief {
  Terrain plan;
  Terrain terrain;  ///< On the world's grid.
};

/// Erodes a sketch from coarse to fine.
Relief make_relief(const Sketch& sketch, const Ground& plan, const Ground& ground,
                   const Settings& settings, Random random, Progress& progress);

/// Carries a landscape to `ground`, eroding each finer level on the way. The result is not drained.
Terrain add_detail(Landscape land, const Ground& ground, const ReliefModel& model,
                   Progress& progress);

}  // namespace terrane
