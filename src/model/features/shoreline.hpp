#pragma once

#include <optional>
#include <vector>

#include "model/features/cell_edges.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// The shores of the sea and the lakes, smoothed once so that every layer is cut by the same line.
class Shoreline {
 public:
  /// The terrain's shores must be tidy. Wherever one of the `known` shores runs between the same
  /// two cells, it is followed.
  explicit Shoreline(const Terrain& terrain, const std::vector<Path>& known = {});

  /// Where the shore crosses the side that a stride runs along, if it does.
  std::optional<Point> along(Stride stride) const;
  /// Where the shore passes the corner that a stride starts from, if it does.
  std::optional<Point> at_corner(Stride stride) const;
  /// Where a step between the centres of two neighbouring cells meets the shore.
  Point between(Point centre, Point other_centre) const;

  const std::vector<Path>& lines() const { return lines_; }

 private:
  CellEdges cell_edges_;
  /// By cell edge: the shore's point at the corner that its eastward or southward stride starts
  /// from, and at the corner where that ends.
  std::vector<std::array<Point, 2>> corners_;
  std::vector<Path> lines_;
};

}  // namespace terrane
