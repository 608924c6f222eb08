#pragma once

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "base/random.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// What is known of how the heights were made.
struct Provenance {
  double quantum_m = 0;  ///< The step between stored heights, or 0.
  /// Whether they are those of a world of Terrane's, whose waters were settled once already.
  bool is_own_export = false;
};

/// Finds the sea that the `sea` setting asks for, giving it a floor if it has none, and the lakes
/// that the heights show as flats.
Terrain find_waters(const Ground& ground, Array2D<float> heights, Provenance provenance,
                    const Settings& settings, Progress& progress);

}  // namespace terrane
