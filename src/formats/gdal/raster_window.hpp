#pragma once

#include "terrane/world.hpp"

namespace terrane {

/// A rectangle of a grid's cells, to be read as `columns` by `rows` samples.
struct RasterWindow {
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;
  int columns = width;
  int rows = height;

  /// The grid of the samples.
  Grid of(const Grid& whole) const {
    return {columns,
            rows,
            whole.left + left * whole.cell_width,
            whole.top - top * whole.cell_height,
            whole.cell_width * (1.0 * width / columns),
            whole.cell_height * (1.0 * height / rows),
            whole.crs};
  }
};

}  // namespace terrane
