// What several laws ask of lines.
#pragma once

#include <functional>

#include "geo/geometry/geos_geometry.hpp"
#include "schema/layers.hpp"

namespace terrane::check {

/// Whether a row's line, which is `own`, meets the other lines nowhere but end to end.
inline bool meets_only_at_ends(const Row& row, const GeosGeometry& own, const ShapeIndex& lines) {
  const auto is_end_of = [](const Path& line, Point point) {
    return point == line.front() || point == line.back();
  };
  return std::ranges::all_of(lines.meeting(own), [&](const Feature* other) {
    // Within a layer, each pair is looked at once.
    if (std::less_equal<>()(row.layer.features.data(), other) &&
        std::less_equal<>()(other, &row.feature))
      return true;
    const GeosGeometry shared = own.shared_with(lines[*other]);
    return shared.length() == 0 && std::ranges::all_of(shared.points(), [&](Point point) {
             return is_end_of(row.path(), point) &&
                    is_end_of(std::get<Path>(other->geometry), point);
           });
  });
}

/// A point just to the left of a line's longest step, or to the right for a negative side.
inline GeosGeometry beside(const Path& line, double side) {
  std::size_t longest = 1;
  for (std::size_t i = 2; i < line.size(); ++i) {
    if (length(line[i] - line[i - 1]) > length(line[longest] - line[longest - 1])) longest = i;
  }
  const Point step = line[longest] - line[longest - 1];
  constexpr double hair = 1e-4;
  return GeosGeometry(mix(line[longest - 1], line[longest], 0.5) +
                      Point{-step.y, step.x} * (side * hair));
}

}  // namespace terrane::check
