#pragma once

#include <cstdint>
#include <span>

#include "geo/raster/array2d.hpp"
#include "schema/palette.hpp"

namespace terrane {

/// What covers the ground at one place, whether that turns out to be land or sea.
struct Cover {
  Colour tint;               ///< Of the land here or, over water, close by.
  std::uint8_t sea_ice = 0;  ///< The frozen share of the sea, out of 255.
};

/// Biome codes as tints that blend over about two cells, so that they show no stairs however far
/// they are enlarged. Water lends the land no colour. Each cell of the result stands for `step` by
/// `step` codes, and depends on the two cells on either side of it.
Array2D<Cover> blended_cover(std::span<const std::uint8_t> biomes, int width, int height, Wrap wrap,
                             int step = 1);

/// Bilinear interpolation at a place in the array's cell coordinates.
Cover sample_cover(const Array2D<Cover>& cover, Point at, Wrap wrap);

}  // namespace terrane
