#pragma once

#include "generate/child/draft.hpp"

namespace terrane::rebuild {

/// The land of a world whose heights or lakes may have been edited, drained again.
///
/// Sea that was raised is land, and land that was sunk is sea if it joins the sea. A hollow fills
/// to its brim as a lake, unless it is a mere pit. What needs no change keeps its height exactly.
Terrain painted_terrain(const World& world);

/// Nonzero where the ground or its water is not what the world was made with. The old heights are
/// gone, but `hillshade` shows where the slopes have changed.
Array2D<std::uint8_t> changed_cells(const World& world, const Terrain& terrain,
                                    bool has_new_heights);

}  // namespace terrane::rebuild
