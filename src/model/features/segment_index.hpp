#pragma once

#include <vector>

#include "geo/geometry/geometry.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// Finds the segments of some lines that lie near a box. Meant for segments a few cells long.
class SegmentIndex {
 public:
  struct Segment {
    int line = 0;
    int start = 0;  ///< The index of its first point in that line.
  };

  explicit SegmentIndex(const std::vector<Path>& lines);

  /// Those whose bounds meet the box.
  void find(const Box& box, std::vector<Segment>& found) const;

 private:
  struct Entry {
    Segment segment;
    Box box;
  };

  std::vector<Entry> entries_;  ///< By the bucket of their lower corner.
  Array2D<int> bucket_end_;
  double bucket_side_ = 1;
  double longest_ = 0;
};

/// The bounds of a segment, widened by `margin`.
Box segment_bounds(Point a, Point b, double margin = 0);

}  // namespace terrane
