#pragma once

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "model/geology/geology.hpp"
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
  /// Codes of `Rock` on that grid; empty where the land was not shaped by its rock.
  Array2D<std::uint8_t> rock;
  std::vector<Fault> faults;
};

/// Erodes a sketch from coarse to fine. On a regional map the climate decides the kinds of land,
/// so this records its defaults.
Relief make_relief(const Sketch& sketch, const Ground& plan, const Ground& ground,
                   Settings& settings, Random random, Progress& progress);

/// Carries a landscape to `ground`, eroding each finer level on the way. The result is not drained.
Landscape add_detail(Landscape land, const Ground& ground, const ReliefModel& model,
                     Progress& progress);

}  // namespace terrane
