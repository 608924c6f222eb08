#pragma once

#include <cstdint>

#include "generate/zoom/view.hpp"

namespace terrane::zoom {

/// The land of a zoom at one level of detail.
struct Level : Lattice {
  Array2D<float> height;  ///< With the sea at 0.
  Array2D<float> uplift;  ///< As in `Landscape`.
  Array2D<Surface> surface;
  Array2D<std::uint8_t> is_river;  ///< One of the parent's.
  /// The drainage area, and the direction in which it goes on or -1. They end at the parent's
  /// rivers.
  Array2D<float> area_m2;
  Array2D<std::int8_t> direction;

  Random random_at(Random random, int column, int row) const {
    return random.of(static_cast<std::uint64_t>(std::int64_t{left} + column))
        .of(static_cast<std::uint64_t>(std::int64_t{top} + row));
  }
};

}  // namespace terrane::zoom
