#pragma once

#include <cstdint>
#include <span>

#include "core/field.hpp"
#include "core/palette.hpp"

namespace terrane {

/// What covers the ground at one place, whether that turns out to be land or sea.
struct Cover {
  Colour tint;               ///< Of the land here or, over water, close by.
  std::uint8_t sea_ice = 0;  ///< The frozen share of the sea, out of 255.
};

/// Biome codes as tints that blend over about two cells, so that they show no stairs however far
/// they are enlarged. Water lends the land no colour. Each cell of the result stands for `step` by
/// `step` codes, and depends on the two cells on either side of it.
Field<Cover> blended_cover(std::span<const std::uint8_t> biomes, int width, int height, Wrap wrap,
                           int step = 1);

/// Bilinear interpolation at a place in the field's cell coordinates.
Cover sample_cover(const Field<Cover>& cover, Point at, Wrap wrap);

}  // namespace terrane
