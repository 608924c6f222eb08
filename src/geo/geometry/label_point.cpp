#include "geo/geometry/label_point.hpp"

#include "geo/geometry/geos_geometry.hpp"

namespace terrane {

std::optional<Point> label_point(const MultiPolygon& polygons) {
  const Polygon* largest = nullptr;
  double largest_area = 0;
  for (const Polygon& polygon : polygons) {
    const double area = polygon.empty() ? 0 : std::abs(signed_area(polygon.front()));
    if (area > largest_area) largest = &polygon;
    largest_area = std::max(largest_area, area);
  }
  if (largest == nullptr) return std::nullopt;

  // A label needs no finer place than this share of its area's width, and the search is slow on
  // outlines of many points.
  constexpr double precision = 0.02;
  const double tolerance = precision * std::sqrt(largest_area);
  Polygon coarse;
  for (const Path& ring : *largest) {
    Path kept = simplified(ring, tolerance / 4);
    if (kept.size() >= 4) coarse.push_back(std::move(kept));
    if (coarse.empty()) coarse.push_back(ring);
  }
  return GeosGeometry(MultiPolygon{coarse}).inmost_point(tolerance);
}

}  // namespace terrane
