#pragma once

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "base/random.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// Finds the sea that the `sea` setting asks for, giving it a floor if it has none, and the lakes
/// that the heights show as flats. `quantum_m` is the step between stored heights, or 0.
Terrain find_waters(const Ground& ground, Array2D<float> heights, double quantum_m,
                    const Settings& settings, Progress& progress);

}  // namespace terrane
