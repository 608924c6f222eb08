#include "geo/geometry/geometry.hpp"

#include "geo/geometry/douglas_peucker.hpp"

namespace terrane {

Box bounds(const Path& path) {
  Box box;
  for (const Point point : path) box.add(point);
  return box;
}

Box bounds(const Grid& grid) {
  return {{grid.left, grid.top - grid.height * grid.cell_height},
          {grid.left + grid.width * grid.cell_width, grid.top}};
}

double length(const Path& path) {
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) total += length(path[i] - path[i - 1]);
  return total;
}

double signed_area(const Path& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

bool ring_contains(const Path& ring, Point point) {
  bool inside = false;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point a = ring[i - 1];
    const Point b = ring[i];
    if ((a.y > point.y) != (b.y > point.y) &&
        point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
      inside = !inside;
    }
  }
  return inside;
}

double distance_to_segment(Point point, Point start, Point end) {
  const Point along = end - start;
  const double span = dot(along, along);
  const double share = span > 0 ? std::clamp(dot(point - start, along) / span, 0.0, 1.0) : 0;
  return length(point - (start + along * share));
}

std::optional<Point> intersection(Point a, Point b, Point c, Point d) {
  const double turn = cross(b - a, d - c);
  if (turn == 0) return std::nullopt;
  const double along_ab = cross(c - a, d - c) / turn;
  const double along_cd = cross(c - a, b - a) / turn;
  if (along_ab < 0 || along_ab > 1 || along_cd < 0 || along_cd > 1) return std::nullopt;
  return mix(a, b, along_ab);
}

Path simplified(const Path& path, double tolerance) {
  if (path.size() < 3) return path;
  std::vector<float> weights(path.size(), -1);
  weights.front() = weights.back() = 0;
  weigh_vertices(path, weights, 0, tolerance);
  Path kept;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (weights[i] >= 0) kept.push_back(path[i]);
  }
  return kept;
}

Path rounded(const Path& path) {
  if (path.size() < 3) return path;
  Path cut;
  cut.reserve(2 * path.size());
  for (std::size_t i = 1; i < path.size(); ++i) {
    cut.push_back(mix(path[i - 1], path[i], 0.25));
    cut.push_back(mix(path[i - 1], path[i], 0.75));
  }
  if (path.front() == path.back()) {
    cut.push_back(cut.front());
  } else {
    cut.front() = path.front();
    cut.back() = path.back();
  }
  return cut;
}

}  // namespace terrane
