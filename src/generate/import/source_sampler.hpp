#pragma once

#include <optional>
#include <span>

#include "generate/import/meaning/source_raster.hpp"
#include "geo/crs/ground.hpp"
#include "geo/crs/reprojection.hpp"

namespace terrane {

/// Finds a ground's cells on a source. A source with no CRS is stretched over the whole ground.
class SourceSampler {
 public:
  /// The source must outlive the sampler.
  SourceSampler(const SourceRaster& source, Ground ground);

  /// Where each cell's centre lies on the source, to a twentieth of a pixel; NaN where nowhere.
  Path pixels_of_row(int row) const;
  bool holds(Point pixel) const;
  bool meets_source() const;

  /// How many of the source's pixels would span the ground's width and its height.
  Point pixels_across() const;
  /// What to read for `resample`: the part under the ground, in cells no coarser than its own.
  Excerpt excerpt() const;

  /// The excerpt's values, which hold no void, on the ground; void beyond the source. The outline
  /// of the values above 0 is kept, and where the two grids coincide values are copied exactly.
  Array2D<float> resample(const Array2D<float>& values, Excerpt part) const;

 private:
  void to_pixels(std::span<Point> places) const;
  /// The pixels of places spread evenly over the ground, moved by `offset` cells.
  Path lattice_pixels(Point offset = {}) const;

  const SourceRaster& source_;
  Ground ground_;
  std::optional<Reprojection> reprojection_;
  /// For a geographic source: 360 degrees in its unit, and the longitude of its middle.
  double full_turn_ = 0;
  double middle_ = 0;
};

}  // namespace terrane
