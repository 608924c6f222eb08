#pragma once

#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

enum class Kernel {
  catmull_rom,  ///< Passes through the cells' values.
  b_spline      ///< Smoother, and never beyond the values that it blends.
};

/// A run of evenly spaced samples along one axis. Of `total` samples, the first lies on the centre
/// of the first cell and the last on that of the last; this run is `count` of them from `first`.
struct SampleRun {
  int total = 0;
  int first = 0;
  int count = 0;
};

/// A window of samples of an array, averaged where they are coarser than its cells. A sample has
/// the same bits in every window that holds it.
Array2D<float> sample_window(const Array2D<float>& array, SampleRun columns, SampleRun rows,
                             Kernel kernel);

}  // namespace terrane
