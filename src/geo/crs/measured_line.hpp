#pragma once

#include <vector>

#include "geo/crs/ground.hpp"

namespace terrane {

/// A line in cell coordinates, on which places are told by their ground distance from its start.
class MeasuredLine {
 public:
  /// The line has two points or more, and must outlive it.
  MeasuredLine(const Ground& ground, const Path& line);

  double length_m() const { return along_m_.back(); }
  double along_m(std::size_t vertex) const { return along_m_[vertex]; }
  /// Of a point that lies on the segment which starts at `vertex`.
  double along_m(std::size_t vertex, Point on_segment) const;

  /// Beyond an end lies that end. A place within a centimetre of a vertex is that vertex.
  Point at(double distance_m) const;
  Path between(double from_m, double to_m) const;
  /// `steps + 1` points, evenly spaced from end to end.
  Path spaced(int steps) const;

 private:
  const Path& line_;
  std::vector<double> along_m_{0};
};

}  // namespace terrane
