#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "output/tiles/source.hpp"

namespace terrane {

/// Boxes here are in degrees, as `Tileset::bounds` is.
bool tile_meets(TileId tile, const Box& bounds);

/// TileJSON's bounds cannot cross the antimeridian, so those that do are stated as all the way
/// round.
Box stated_bounds(const Box& bounds);

/// The part of `bounds` that lies in `window`, if any.
std::optional<Box> overlap_of(const Box& bounds, const Box& window);

/// How many tiles a shard of the zooms holds. Shards differ by one tile at most.
std::uint64_t count_tiles(const Box& bounds, ZoomRange zooms, Shard shard = {});

/// Visits a shard's tiles in the order of `tile_number`. Each shard is one unbroken run of that
/// order, so its tiles lie close together, and finding it costs nothing however large the whole.
void for_each_tile(const Box& bounds, ZoomRange zooms, Shard shard,
                   const std::function<void(TileId)>& visit);

}  // namespace terrane
