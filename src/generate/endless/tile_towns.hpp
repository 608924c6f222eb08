#pragma once

#include "generate/endless/shown_towns.hpp"
#include "generate/endless/tile_context.hpp"

namespace terrane::endless {

/// Adds urban areas, streets, land use, buildings and points of interest. Buildings keep out of the
/// water of `banks`, a patch that must have the same level for all zooms that show them, and reach
/// a building's length past the tile.
///
/// Returns the rings round the land that towns and fields have cleared.
std::vector<Path> add_town_layers(const TileContext& context, const std::vector<ShownTown>& shown,
                                  const Patch& banks);

}  // namespace terrane::endless
