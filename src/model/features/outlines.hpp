#pragma once

#include <vector>

#include "model/features/shoreline.hpp"

namespace terrane {

/// A stretch of outline between two areas; `left` is the lower label.
struct Boundary {
  int left = 0;
  int right = 0;
  Path line;
};

/// The areas of a label raster in cell coordinates: valid, smooth, and tiling without gap or
/// overlap.
struct Coverage {
  std::vector<MultiPolygon> areas;  ///< By label.
  std::vector<Boundary> boundaries;
};

/// Labels run from 0 to below `count`, or are `no_label`. Wherever an outline runs along a shore,
/// it takes the shore's own points.
Coverage trace_outlines(const Array2D<int>& labels, int count, const Shoreline& shore);

}  // namespace terrane
