#pragma once

#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// Reads coarse arrays of one size on a finer grid, a row at a time, so that no fine copy is held.
class RowReader {
 public:
  RowReader(const Array2D<float>& like, int width, int height, Wrap wrap);

  /// Bilinear values for each column of a row of the fine grid.
  std::vector<float> read(const Array2D<float>& array, int row) const;

 private:
  int height_;
  Wrap wrap_;
  std::vector<int> before_;  ///< For each column, in the coarse row padded by one cell.
  std::vector<float> across_;
};

}  // namespace terrane
