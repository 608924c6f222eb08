#include "output/draw/plane.hpp"

#include "geo/geometry/geometry.hpp"

namespace terrane {

Path evenly_spaced(const Path& line, double step) {
  const double total = length(line);
  const double spacing = total / std::max(1.0, std::round(total / step));
  Path points{line.front()};
  double walked = 0;
  double next = spacing;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double stride = length(line[i] - line[i - 1]);
    while (next < walked + stride && next < total - spacing / 2) {
      points.push_back(mix(line[i - 1], line[i], (next - walked) / stride));
      next += spacing;
    }
    walked += stride;
  }
  points.push_back(line.back());
  return points;
}

}  // namespace terrane
