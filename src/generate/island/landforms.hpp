#pragma once

#include "base/random.hpp"
#include "geo/raster/array2d.hpp"
#include "model/geology/land_kinds.hpp"

namespace terrane {

/// Uplands over the same grid as a sketch, with heights as shares of the summit.
struct Uplands {
  Array2D<float> height;
  Array2D<float> uplift;
  Array2D<std::optional<LandKind>> kinds;
  std::vector<Point> volcanoes;  ///< In cell coordinates.
};

/// Ranges off the centre, hill country, and by chance fold belts, plateaus and lone volcanoes.
/// `inland` is each cell's distance from the nearest sea or lake, in cells, negative in water.
Uplands raise_uplands(const Array2D<float>& inland, Random random);

}  // namespace terrane
