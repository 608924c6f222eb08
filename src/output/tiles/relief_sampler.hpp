#pragma once

#include <vector>

#include "output/tiles/projection.hpp"

namespace terrane {

/// Resamples a stored world's heights for raster tiles: cubic where a pixel is smaller than a
/// cell, and from averages where it is larger.
class ReliefSampler {
 public:
  ReliefSampler(Array2D<float> dem, MapProjection projection);

  /// What a pixel beyond the world's edge gets.
  enum class Beyond { nothing, edge };

  /// As `TileMaker::heights` or, with `edge`, `TileMaker::terrain`.
  Array2D<float> heights(TileId id, int margin, Beyond beyond) const;

 private:
  MapProjection projection_;
  /// The DEM, then each half as large as the one before.
  std::vector<Array2D<float>> overviews_;
};

}  // namespace terrane
