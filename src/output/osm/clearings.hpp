#pragma once

#include "geo/geometry/spatial_index.hpp"

namespace terrane {

/// Rounds polygons in degrees to OpenStreetMap's grid, and mends what that spoils.
MultiPolygon valid_on_osm_grid(MultiPolygon polygons);

/// The ground that people have taken from the natural cover, such as towns and fields. All here is
/// in degrees, on OpenStreetMap's grid.
class Clearings {
 public:
  /// The areas may overlap. The lanes between them count as cleared.
  explicit Clearings(const MultiPolygon& areas);

  /// What is left of some cover. Safe to call from several threads.
  MultiPolygon cut_from(const MultiPolygon& cover) const;

 private:
  MultiPolygon joined_;
  SpatialIndex index_;
};

}  // namespace terrane
