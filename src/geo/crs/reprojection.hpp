#pragma once

#include <memory>
#include <span>
#include <string>

#include "terrane/world.hpp"

namespace terrane {

/// Carries points between two CRSs, x east whatever their axis order. PROJ refuses to go between
/// bodies of different radius; there, longitude and latitude are taken as they are.
/// Cheap to copy, and safe to share between threads.
class Reprojection {
 public:
  /// Each CRS is WKT, a PROJ string or a code such as `EPSG:4326`. Throws UsageError if PROJ
  /// finds no way between them.
  Reprojection(const std::string& from, const std::string& to);

  /// These work in place. A point that has no image, or was not finite, comes back as NaN.
  void forward(std::span<Point> points) const;
  void inverse(std::span<Point> points) const;

 private:
  class Route;

  std::shared_ptr<Route> forward_;
  std::shared_ptr<Route> inverse_;
};

/// The WKT of longitude and latitude, in degrees, on a CRS's own datum.
std::string lonlat_crs(const std::string& crs);

}  // namespace terrane
