#pragma once

#include <cstdint>

#include "generate/import/readers/stored.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// Colours as 0xRRGGBB.
using PackedPicture = Array2D<std::int32_t>;
inline constexpr std::int32_t transparent_pixel = -1;

/// Red, green and blue as x, y and z, from 0 to 255.
inline Vector3 channels_of(std::int32_t pixel) {
  return {1.0 * (pixel >> 16), 1.0 * (pixel >> 8 & 0xff), 1.0 * (pixel & 0xff)};
}

inline double brightest_channel(Vector3 colour) { return std::max({colour.x, colour.y, colour.z}); }

inline double chroma_of(Vector3 colour) {
  return brightest_channel(colour) - std::min({colour.x, colour.y, colour.z});
}

/// In degrees: red is 0, yellow 60, green 120, and purple about -60.
inline double hue_of(Vector3 colour) {
  return std::atan2(std::sqrt(3.0) * (colour.y - colour.z), 2 * colour.x - colour.y - colour.z) /
         radians_per_degree;
}

/// From navy to the pale blue of shallows, but not the lilac or the sea green of some maps' land.
inline bool is_water_blue(Vector3 colour) {
  constexpr double least_lead = 12;
  constexpr double darkest_lilac = 110;
  return colour.z > colour.x + least_lead && colour.z >= colour.y - least_lead / 2 &&
         (colour.y > colour.x - least_lead || colour.x < darkest_lilac);
}

/// Every so many of a raster's columns and rows.
PackedPicture load_picture(const StoredRaster& raster, int column_stride, int row_stride);

}  // namespace terrane
