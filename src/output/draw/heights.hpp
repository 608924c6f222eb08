#pragma once

#include "geo/raster/resampling.hpp"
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
  const std::vector<float>& dem_;
  const Ground& ground_;
  /// Where the page is a rectangle of the grid, each axis is resampled apart, with no copy made.
  std::vector<Taps> columns_;
  std::vector<Taps> rows_;
  /// Otherwise each place is looked up in this.
  Array2D<float> averaged_;
};

}  // namespace terrane
