#pragma once

#include <cstdint>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// The straight distance, in cells, from each cell to the nearest marked one; the grid's width
/// plus its height where none is marked.
Array2D<float> distance_to(const Array2D<std::uint8_t>& marked, Wrap wrap);

/// The distance to the outline of the marked cells: positive inside, negative outside.
Array2D<float> signed_distance(const Array2D<std::uint8_t>& marked, Wrap wrap);

}  // namespace terrane
