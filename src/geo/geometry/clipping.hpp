#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// The shares of a segment at which it enters and leaves a box (Liang and Barsky), if it meets it.
std::optional<std::pair<double, double>> shares_within(Point from, Point to, const Box& box);

/// The stretches of a line that lie in a box. Their cut ends lie exactly on its edge.
std::vector<Path> clipped(const Path& line, const Box& box);

/// A ring without most of its points outside a box. It winds round each place in the box as
/// before, but may be no valid shape.
Path thinned_outside(const Path& ring, const Box& box);

/// To within `tolerance`.
bool is_on_edge(Point point, const Box& box, double tolerance = 0);

inline Point clamped(Point point, const Box& box) {
  return {std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y)};
}

inline Box widened(const Box& box, Point margin) { return {box.low - margin, box.high + margin}; }

}  // namespace terrane
