#pragma once

#include <span>
#include <string>

#include "formats/tiles/vector_tile.hpp"
#include "output/tiles/source.hpp"

namespace terrane {

/// Heights without a margin, as a PNG in the `terrarium` or `mapbox` encoding. NaN becomes 0 m.
std::string terrain_png(const Array2D<float>& heights, TileContent encoding);

/// The shaded map as a PNG, clear where the heights, which have a margin of 1, are NaN.
std::string image_png(TileId id, const Array2D<float>& heights, std::span<const TileLayer> layers,
                      int village_zoom);

/// Those that `image_png` draws.
std::vector<std::string> image_tile_layers();

}  // namespace terrane
