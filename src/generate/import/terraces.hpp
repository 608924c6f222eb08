#pragma once

#include "base/random.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// Smooths away the steps of heights that were rounded to `quantum_m`, moving none further than
/// the rounding could have.
void remove_terraces(Terrain& terrain, double quantum_m);

/// Lifts level ground by a few centimetres at most, so that water crosses it the way the land
/// around it falls, and not in straight lines.
void tilt_flats(Terrain& terrain, double quantum_m, Random random);

}  // namespace terrane
