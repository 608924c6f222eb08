#pragma once

#include <limits>
#include <optional>

#include "geo/geometry/vector.hpp"

namespace terrane {

/// An upright rectangle; empty until a point is added.
struct Box {
  Point low{std::numeric_limits<double>::max(), std::numeric_limits<double>::max()};
  Point high{std::numeric_limits<double>::lowest(), std::numeric_limits<double>::lowest()};

  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  bool contains(Point p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
  bool meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
};

Box bounds(const Path& path);
Box bounds(const Grid& grid);

double length(const Path& path);

/// Positive for a ring that runs anticlockwise when y is up.
double signed_area(const Path& ring);

bool ring_contains(const Path& ring, Point point);

double distance_to_segment(Point point, Point start, Point end);

/// Where segments ab and cd meet, ends included. Parallel segments give nothing.
std::optional<Point> intersection(Point a, Point b, Point c, Point d);

/// Douglas-Peucker: keeps the ends, and strays no more than `tolerance`.
Path simplified(const Path& path, double tolerance);

/// One round of Chaikin's corner cutting. A ring stays a ring; a line keeps its ends.
Path rounded(const Path& path);

/// Calls `visit(point)` on every point of a Geometry, const or not.
template <class AnyGeometry, class Visit>
void for_each_point(AnyGeometry& geometry, Visit visit) {
  if (auto* point = std::get_if<Point>(&geometry)) visit(*point);
  if (auto* line = std::get_if<Path>(&geometry)) {
    for (auto& point : *line) visit(point);
  }
  if (auto* polygons = std::get_if<MultiPolygon>(&geometry)) {
    for (auto& polygon : *polygons) {
      for (auto& ring : polygon) {
        for (auto& point : ring) visit(point);
      }
    }
  }
}

}  // namespace terrane
