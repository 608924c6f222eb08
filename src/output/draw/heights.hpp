#pragma once

#include "output/draw/view.hpp"

namespace terrane {

/// The DEM as an image of the page sees it: averaged where its cells are finer than the pixels, and
/// cubic where they are coarser. Safe to share between threads.
class MapHeights {
 public:
  MapHeights(const std::vector<float>& dem, const View& view, int width, int height);

  /// The height at each of a band's places, as `places_in_band` gives them.
  Array2D<float> in_band(const Array2D<Point>& places, int first_row) const;

 private:
  /// The cells, along one axis, that make up a pixel.
  struct Kernel {
    int first = 0;
    std::vector<float> weights;
  };

  static Kernel kernel_at(double centre, double cells_per_pixel);
  void fill_row(const Kernel& down, std::span<float> row) const;

  const std::vector<float>& dem_;
  const Ground& ground_;
  /// Where the page is a rectangle of the grid, each axis is resampled apart, with no copy made.
  std::vector<Kernel> columns_;
  std::vector<Kernel> rows_;
  /// Otherwise each place is looked up in this.
  Array2D<float> averaged_;
};

}  // namespace terrane
