#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tiles/vector_tile.hpp"

namespace terrane {

/// Finished layers as a Mapbox Vector Tile 2.1, not compressed.
std::string encode_mvt(std::span<const TileLayer> layers);

/// The layers of an uncompressed tile, in tile coordinates. A point feature keeps its first point,
/// and a feature of several lines becomes several features with one id. Outer rings have a
/// positive `signed_area`. Throws Error if the bytes are no vector tile.
std::vector<Layer> decode_mvt(std::string_view bytes);

}  // namespace terrane
