#pragma once

#include <array>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// Interpolates several arrays of one grid at one place.
class Bilinear {
 public:
  [[gnu::always_inline]] Bilinear(const Array2D<float>& grid, Point at, Wrap wrap) {
    const int column = floor_to_int(at.x - 0.5);
    const int row = floor_to_int(at.y - 0.5);
    across_ = static_cast<float>(at.x - 0.5 - column);
    down_ = static_cast<float>(at.y - 0.5 - row);
    if (column >= 0 && row >= 0 && column + 1 < grid.width && row + 1 < grid.height) {
      const int first = row * grid.width + column;
      cells_ = {first, first + 1, first + grid.width, first + grid.width + 1};
      return;
    }
    find_on_rim(grid, column, row, wrap);
  }

  [[gnu::always_inline]] float operator()(const Array2D<float>& array) const {
    return mix(mix(array[cells_[0]], array[cells_[1]], across_),
               mix(array[cells_[2]], array[cells_[3]], across_), down_);
  }

 private:
  void find_on_rim(const Array2D<float>& grid, int column, int row, Wrap wrap) {
    for (int i = 0; i < 4; ++i) {
      cells_[i] =
          static_cast<int>(&grid.near(column + i % 2, row + i / 2, wrap) - grid.cells.data());
    }
  }

  std::array<int, 4> cells_{};
  float across_;
  float down_;
};

}  // namespace terrane
