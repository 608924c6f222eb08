#pragma once

#include <tuple>

#include "geo/geometry/vector.hpp"

namespace terrane {

/// The path with its long segments cut evenly, so that they bend when it is reprojected. Gives the
/// same points whichever way a segment runs, since neighbours run it both ways.
inline Path divided(const Path& path, double longest_step) {
  constexpr double most_steps = 4096;
  Path result;
  result.reserve(path.size());
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Point a = path[i == 0 ? 0 : i - 1];
    const Point b = path[i];
    const int steps = static_cast<int>(std::fmin(length(b - a) / longest_step + 1, most_steps));
    for (int step = 1; step < steps; ++step) {
      result.push_back(std::tie(a.x, a.y) < std::tie(b.x, b.y)
                           ? mix(a, b, static_cast<double>(step) / steps)
                           : mix(b, a, static_cast<double>(steps - step) / steps));
    }
    result.push_back(b);
  }
  return result;
}

}  // namespace terrane
