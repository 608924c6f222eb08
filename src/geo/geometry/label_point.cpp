#include "geo/geometry/label_point.hpp"

#include "geo/geometry/geos_geometry.hpp"

namespace terrane {
namespace {

/// The distance to the outline; negative outside.
double clearance(const Polygon& polygon, Point point) {
  double nearest = std::numeric_limits<double>::max();
  bool is_inside = false;
  for (const Path& ring : polygon) {
    is_inside = is_inside != ring_contains(ring, point);
    for (std::size_t i = 1; i < ring.size(); ++i)
      nearest = std::min(nearest, distance_to_segment(point, ring[i - 1], ring[i]));
  }
  return is_inside ? nearest : -nearest;
}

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
  if (clearance(polygon, middle) < least_clearance * std::sqrt(area)) return std::nullopt;
  return middle;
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
  constexpr double precision = 0.01;
  const double tolerance = precision * std::sqrt(largest_area);
  Polygon coarse;
  for (const Path& ring : *largest) {
    Path kept = simplified(ring, tolerance / 2);
    if (kept.size() >= 4) coarse.push_back(std::move(kept));
    if (coarse.empty()) coarse.push_back(ring);
  }
  const Point inmost = GeosGeometry(MultiPolygon{coarse}).inmost_point(tolerance / 4);
  // All along an even strip the circle is as large, and there the middle looks best.
  const Box box = bounds(coarse.front());
  const Point middle = mix(box.low, box.high, 0.5);
  const double enough = clearance(coarse, inmost) - tolerance;
  for (const Point central : {middle, Point{inmost.x, middle.y}, Point{middle.x, inmost.y}}) {
    if (clearance(coarse, central) >= std::max(enough, tolerance)) return central;
  }
  return inmost;
}

}  // namespace terrane
