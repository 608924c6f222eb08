#pragma once

#include <cstdint>

#include "model/terrain/terrain.hpp"

namespace terrane {

/// Gives each patch of dry land under `fewest_cells` the code of its largest dry neighbour.
/// Patches join along cell sides. An islet with no neighbour stays.
void sieve_patches(Array2D<std::uint8_t>& codes, const Terrain& terrain, int fewest_cells);

}  // namespace terrane
