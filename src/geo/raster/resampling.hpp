#pragma once

#include <span>
#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

enum class Kernel {
  box,          ///< The mean over a sample's width; bilinear where samples are finer than cells.
  triangle,     ///< A softer mean.
  catmull_rom,  ///< Passes through the cells' values.
  b_spline      ///< Smoother, and never beyond the values that it blends.
};

/// The cells along one axis that make up one sample, with weights that add up to 1.
struct Taps {
  int first = 0;
  std::vector<float> weights;
};

/// Evenly spaced samples along one axis, in cell coordinates: sample `i` lies at
/// `origin + i * spacing`. This run is `count` of them, from `first`.
struct SampleRun {
  double origin = 0;
  double spacing = 1;
  int first = 0;
  int count = 0;
};

/// The kernel widens where samples are coarser than cells. A sample has the same taps in every run.
std::vector<Taps> taps_along(SampleRun run, Kernel kernel);

/// The samples of `cells`, which are rows of `width`. Past an edge lies the nearest cell.
Array2D<float> convolved(std::span<const float> cells, int width, Wrap wrap,
                         std::span<const Taps> columns, std::span<const Taps> rows);

}  // namespace terrane
