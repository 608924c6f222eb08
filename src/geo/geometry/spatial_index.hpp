#pragma once

#include <vector>

#include "geo/geometry/box_tree.hpp"

namespace terrane {

/// A packed R-tree: a BoxTree over boxes that come in any order.
class SpatialIndex {
 public:
  SpatialIndex() = default;
  explicit SpatialIndex(const std::vector<Box>& boxes);

  /// Calls `hit(index)` for each box that meets the window, in an order that the boxes alone fix.
  template <class Hit>
  void visit(const Box& window, Hit hit) const {
    tree_.visit(
        window, [&](std::size_t place) { hit(order_[place]); }, [](std::size_t) {});
  }

 private:
  std::vector<int> order_;
  BoxTree tree_;
};

/// Finds the segments of some lines that lie near a box.
class SegmentIndex {
 public:
  struct Segment {
    int line = 0;
    int start = 0;  ///< The index of its first point in that line.
  };

  /// The lines must outlive it.
  explicit SegmentIndex(const std::vector<Path>& lines);

  /// Those whose bounds meet the box.
  void find(const Box& box, std::vector<Segment>& found) const;

 private:
  const std::vector<Path>& lines_;
  std::vector<Segment> runs_;  ///< The first of each few segments, which are indexed together.
  SpatialIndex index_;
};

/// The bounds of a segment, widened by `margin`.
inline Box segment_bounds(Point a, Point b, double margin = 0) {
  return {{std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin},
          {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin}};
}

}  // namespace terrane
