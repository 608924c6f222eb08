#pragma once

#include <vector>

#include "output/tiles/projection.hpp"

namespace terrane {

/// Resamples a stored world's heights for raster tiles: cubic where a pixel is smaller than a
/// cell, and from averages where it is larger.
class ReliefSampler {
 public:
  ReliefSampler(Array2D<float> dem, MapProjection projection);

  /// As `TileMaker::heights`.
  Array2D<float> heights(TileId id, int margin) const;

 private:
  MapProjection projection_;
  /// The DEM, then each half as large as the one before.
  std::vector<Array2D<float>> overviews_;
};

}  // namespace terrane
