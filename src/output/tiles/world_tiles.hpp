#pragma once

#include <memory>
#include <optional>

#include "output/tiles/source.hpp"

namespace terrane {

/// A stored world's tileset as far as its grid tells: bounds, and the zooms that it has detail for.
Tileset grid_tileset(const Grid& grid, TileSchema tile_schema = TileSchema::terrane);

/// The tiles of a stored world. Vector tiles need its layers, terrain tiles its `dem`, and images
/// both. Every feature is present at `max_zoom`, which is by default that of `grid_tileset`,
/// or `street_zoom` if that is deeper and the world has buildings.
std::unique_ptr<TileMaker> world_tiles(World world, std::optional<int> max_zoom = std::nullopt,
                                       TileSchema tile_schema = TileSchema::terrane);

}  // namespace terrane
