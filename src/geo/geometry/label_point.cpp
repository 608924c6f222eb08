#include "geo/geometry/label_point.hpp"

#include "geo/geometry/geos_geometry.hpp"

namespace terrane {
namespace {

/// The mean of a few corners, if it is well inside them. A town has too many houses to search each.
std::optional<Point> clear_middle(const Polygon& polygon, double area) {
  constexpr std::size_t most_corners = 8;
  /// As a share of the side of a square of that area.
  constexpr double least_clearance = 0.15;
  const Path& ring = polygon.front();
  if (polygon.size() > 1 || ring.size() > most_corners + 1) return std::nullopt;
  Point middle;
  for (std::size_t i = 1; i < ring.size(); ++i)
    middle = mix(middle, ring[i], 1 / static_cast<double>(i));
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if (distance_to_segment(middle, ring[i - 1], ring[i]) < least_clearance * std::sqrt(area))
      return std::nullopt;
  }
  return ring_contains(ring, middle) ? std::optional(middle) : std::nullopt;
}

}  // namespace

std::optional<Point> label_point(const MultiPolygon& polygons) {
  const Polygon* largest = nullptr;
  double largest_area = 0;
  for (const Polygon& polygon : polygons) {
    const double area = polygon.empty() ? 0 : std::abs(signed_area(polygon.front()));
    if (area > largest_area) largest = &polygon;
    largest_area = std::max(largest_area, area);
  }
  if (largest == nullptr) return std::nullopt;
  if (const auto middle = clear_middle(*largest, largest_area)) return middle;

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
