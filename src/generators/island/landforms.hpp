#pragma once

#include "core/field.hpp"
#include "core/random.hpp"

namespace terrane {

/// Uplands over the same grid as a sketch, with heights as shares of the summit.
struct Uplands {
  Field<float> height;
  Field<float> uplift;
  std::vector<Point> volcanoes;  ///< In cell coordinates.
};

/// Ranges off the centre, hill country, and by chance fold belts, plateaus and lone volcanoes.
/// `inland` is each cell's distance from the nearest sea or lake, in cells, negative in water.
Uplands raise_uplands(const Field<float>& inland, Random random);

}  // namespace terrane
