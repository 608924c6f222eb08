#pragma once

#include "geo/geometry/vector.hpp"

namespace terrane {

/// The line's points at equal steps of about `step` along it, both ends included.
Path evenly_spaced(const Path& line, double step);

/// The vector turned a quarter: to its left on a page, where y runs down.
inline Point left_of(Point along) { return {along.y, -along.x}; }

/// The vector at length 1, or the x axis if it has none.
inline Point unit_vector(Point vector) {
  const double size = length(vector);
  return size > 0 ? vector * (1 / size) : Point{1, 0};
}

/// The direction of a line at one of its points.
inline Point direction_at(const Path& line, std::size_t index) {
  return unit_vector(line[std::min(index + 1, line.size() - 1)] - line[index == 0 ? 0 : index - 1]);
}

}  // namespace terrane
