#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "geo/geometry/spatial_index.hpp"

namespace terrane {

/// An order for maps and sets of exact points.
struct PointOrder {
  bool operator()(Point a, Point b) const { return a.x != b.x ? a.x < b.x : a.y < b.y; }
};

/// A part of one of some lines, or several of them joined.
struct LinePiece {
  int line = 0;
  Path points;
};

/// The point of some lines that is nearest to a place.
struct NearestPoint {
  Point at;
  int line = 0;
  double distance = 0;
};

/// Nothing beyond `reach`. `index` is that of `lines`, and `counts` may leave some out.
std::optional<NearestPoint> nearest_on_lines(Point place, double reach,
                                             const std::vector<Path>& lines,
                                             const SegmentIndex& index,
                                             const std::function<bool(int line)>& counts = {});

/// Cuts lines wherever they cross, or one ends within `tolerance` of another, so that they meet
/// only at shared ends. A stretch that two have in common stays with the first. Unlike GEOS's
/// noding, it tells which line each piece is of, and keeps their order and direction.
std::vector<LinePiece> noded(const std::vector<Path>& lines, double tolerance);

/// Joins lines wherever just two ends meet, and `joins(one, other, place)` agrees.
std::vector<LinePiece> chained(const std::vector<Path>& lines,
                               const std::function<bool(int, int, Point)>& joins);

}  // namespace terrane
