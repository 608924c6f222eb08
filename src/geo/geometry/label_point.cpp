#include "geo/geometry/label_point.hpp"

#include "geo/geometry/geometry.hpp"

namespace terrane {
namespace {

/// Where a level line enters and leaves the polygon, from left to right.
std::vector<double> crossings_at(const Polygon& polygon, double y) {
  std::vector<double> crossings;
  for (const Path& ring : polygon) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      const Point a = ring[i - 1];
      const Point b = ring[i];
      if ((a.y > y) != (b.y > y)) crossings.push_back(mix(a.x, b.x, (y - a.y) / (b.y - a.y)));
    }
  }
  std::sort(crossings.begin(), crossings.end());
  return crossings;
}

/// The squared distance to the outline, which is thinned if it is long; once that is known to be
/// under `enough`, any smaller value.
double squared_clearance(const Polygon& polygon, Point point, double enough) {
  constexpr std::size_t most_samples = 500;
  double nearest = std::numeric_limits<double>::max();
  for (const Path& ring : polygon) {
    const std::size_t stride = ring.size() / most_samples + 1;
    for (std::size_t i = stride; i < ring.size() && nearest > enough; i += stride) {
      nearest = std::min(nearest, squared(distance_to_segment(point, ring[i - stride], ring[i])));
    }
  }
  return nearest;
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

  constexpr int lines = 15;
  const Box box = bounds(largest->front());
  std::optional<Point> best;
  double best_clearance = -1;
  for (int line = 0; line < lines; ++line) {
    // From the middle outward, so that a tie goes to the more central point.
    const int from_middle = (line + 1) / 2 * (line % 2 == 0 ? 1 : -1);
    const double y = mix(box.low.y, box.high.y, 0.5 + from_middle / (lines + 1.0));
    const std::vector<double> crossings = crossings_at(*largest, y);
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
      for (const double share : {0.5, 0.3, 0.7}) {
        const Point point{mix(crossings[i - 1], crossings[i], share), y};
        const double clearance = squared_clearance(*largest, point, best_clearance);
        if (clearance > best_clearance) best = point;
        best_clearance = std::max(best_clearance, clearance);
      }
    }
  }
  return best;
}

}  // namespace terrane
