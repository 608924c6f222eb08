#pragma once

#include <geodesic.h>
#include <ogr_spatialref.h>

#include <memory>
#include <string>

#include "terrane/world.hpp"

namespace terrane {

/// Goes between a CRS and degrees from Greenwich on its own datum, asking PROJ about every point:
/// exact where `Ground` is fast. What it cannot map comes back as NaN. For one thread at a time.
class Projection {
 public:
  /// Throws UsageError if PROJ cannot compute the projection both ways.
  explicit Projection(const std::string& definition);

  const OGRSpatialReference& crs() const { return crs_; }
  bool is_geographic() const { return crs_.IsGeographic() != 0; }
  /// 360 degrees, in the CRS's angular unit.
  double full_turn() const { return 360 / degrees_per_unit_; }

  Point project(Point lonlat) const;
  Point unproject(Point place) const;
  /// Whether a place lies in the CRS's domain, to within a tolerance in its unit.
  bool holds(Point place, double tolerance) const;

  /// Along the geodesics between the points.
  double length_m(const Path& path) const;
  /// The geodesic from one place to another, as metres east (x) and north (y) where it starts.
  Point step_m(Point from, Point to) const;

 private:
  Point geodesic(Point from_lonlat, Point to_lonlat) const;

  OGRSpatialReference crs_;
  geod_geodesic ellipsoid_{};
  double degrees_per_unit_ = 1;
  Point meridian_;
  std::unique_ptr<OGRCoordinateTransformation> forward_;
  std::unique_ptr<OGRCoordinateTransformation> inverse_;
};

}  // namespace terrane
