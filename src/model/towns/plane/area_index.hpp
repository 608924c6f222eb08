#pragma once

#include <memory>

#include "geo/geometry/spatial_index.hpp"

namespace terrane::towns {

/// Lines, and the stretches of them that lie near a place.
class LineIndex {
 public:
  struct Stretch {
    int line = 0;
    Path points;
  };

  explicit LineIndex(std::vector<Path> lines)
      : lines_(std::make_unique<std::vector<Path>>(std::move(lines))), segments_(*lines_) {}

  const std::vector<Path>& lines() const { return *lines_; }
  const SegmentIndex& segments() const { return segments_; }
  /// Runs of whole segments, in the order of the lines.
  std::vector<Stretch> within(const Box& box) const;

 private:
  std::unique_ptr<std::vector<Path>> lines_;  ///< They stay where they are if this moves.
  SegmentIndex segments_;
};

/// Tells what lies inside outlines that have the inside on their left, by their winding number.
/// Given that number at one place, it needs only the stretches of outline near there.
class AreaIndex : public LineIndex {
 public:
  AreaIndex(std::vector<Path> outlines, Point known, int winding_there)
      : LineIndex(std::move(outlines)), known_(known), winding_(winding_there) {}
  /// Of whole rings.
  explicit AreaIndex(std::vector<Path> rings);

  int winding_at(Point point) const;

 private:
  int crossings(Point from, Point to) const;

  Point known_;
  int winding_ = 0;
};

std::vector<Path> rings_in(const MultiPolygon& polygons);

}  // namespace terrane::towns
