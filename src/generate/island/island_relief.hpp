#pragma once

#include <cstdint>
#include <vector>

#include "generate/island/landforms.hpp"
#include "generate/island/polygon_map.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// Turns a polygon map into the heights and uplift that erosion starts from.
class IslandRelief {
 public:
  /// The coast follows the noisy edges, or `drawn_land` if that is not empty.
  IslandRelief(const PolygonMap& map, const std::vector<Path>& noisy_edges,
               const Array2D<std::uint8_t>& drawn_land, Random random);

  /// The height at each corner, uplands included.
  std::vector<float> at_corners(const PolygonMap& map) const;
  /// Lowers the land along the map's rivers, so that the main valleys form there.
  void carve_valleys(const PolygonMap& map, const std::vector<Path>& noisy_edges);
  /// In mesh coordinates.
  std::vector<Point> volcanoes() const;

  Sketch sketch(double summit_m) const;

 private:
  Point cells_per_length_;
  /// Distances in cells: inland from the coast, and into the lakes.
  Array2D<float> inland_;
  Array2D<float> in_lake_;
  Uplands land_;
};

}  // namespace terrane
