#include "geo/geometry/crossings.hpp"

namespace terrane {

std::vector<LineCrossing> find_crossings(const Path& path, const std::vector<Path>& lines,
                                         const SegmentIndex& index) {
  std::vector<LineCrossing> crossings;
  std::vector<SegmentIndex::Segment> near;
  for (int i = 0; i + 1 < std::ssize(path); ++i) {
    index.find(segment_bounds(path[i], path[i + 1]), near);
    for (const auto [line, start] : near) {
      const std::optional<Point> at =
          intersection(path[i], path[i + 1], lines[line][start], lines[line][start + 1]);
      if (at) crossings.push_back({*at, i, line, start});
    }
  }
  return crossings;
}

}  // namespace terrane
