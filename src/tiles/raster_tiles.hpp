#pragma once

#include <span>
#include <string>

#include "tiles/source.hpp"
#include "tiles/vector_tile.hpp"

namespace terrane {

/// Heights without a margin, as a PNG in the `terrarium` or `mapbox` encoding. NaN becomes 0 m.
std::string terrain_png(const Field<float>& heights, TileContent encoding);

/// The shaded map as a PNG, clear where the heights, which have a margin of 1, are NaN.
std::string image_png(TileId id, const Field<float>& heights, std::span<const TileLayer> layers,
                      int village_zoom);

}  // namespace terrane
