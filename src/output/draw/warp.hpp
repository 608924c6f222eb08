#pragma once

#include "output/draw/view.hpp"

namespace terrane {

/// An image is warped in bands of this many rows.
inline constexpr int band_rows = 32;

/// The place under the centre of each pixel in one band of an image that covers the page, with a
/// rim of one more pixel all round; `nowhere` off the map. Exact to a tenth of a pixel or so: the
/// projection is asked only where interpolation will not do. On a planet x may pass the seam.
Array2D<Point> places_in_band(const View& view, int image_width, int image_height, int first_row);

}  // namespace terrane
