#include "model/towns/plane/area_index.hpp"

namespace terrane::towns {

std::vector<LineIndex::Stretch> LineIndex::within(const Box& box) const {
  std::vector<SegmentIndex::Segment> found;
  segments_.find(box, found);
  std::ranges::sort(found, {}, [](const auto& one) { return std::pair(one.line, one.start); });
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [line, start] = found[i];
    if (i == 0 || found[i - 1].line != line || found[i - 1].start + 1 != start)
      stretches.push_back({line, {lines()[line][start]}});
    stretches.back().points.push_back(lines()[line][start + 1]);
  }
  return stretches;
}

AreaIndex::AreaIndex(std::vector<Path> rings) : LineIndex(std::move(rings)) {
  for (const Path& ring : lines()) known_.x = std::min(known_.x, bounds(ring).low.x - 1);
}

/// On a leg that runs along x or along y.
int AreaIndex::crossings(Point from, Point to) const {
  const auto along = from.y == to.y ? &Point::x : &Point::y;
  const auto across = from.y == to.y ? &Point::y : &Point::x;
  thread_local std::vector<SegmentIndex::Segment> found;
  segments().find(segment_bounds(from, to), found);
  int count = 0;
  for (const auto [line, start] : found) {
    const Point a = lines()[line][start];
    const Point b = lines()[line][start + 1];
    if ((a.*across > from.*across) == (b.*across > from.*across)) continue;
    const double at = mix(a.*along, b.*along, (from.*across - a.*across) / (b.*across - a.*across));
    if ((at > from.*along) != (at > to.*along)) count += cross(b - a, to - from) > 0 ? 1 : -1;
  }
  return count;
}

int AreaIndex::winding_at(Point point) const {
  if (lines().empty()) return winding_;
  const Point corner{known_.x, point.y};
  return winding_ + crossings(known_, corner) + crossings(corner, point);
}

std::vector<Path> rings_in(const MultiPolygon& polygons) {
  std::vector<Path> rings;
  for (const Polygon& polygon : polygons) rings.insert(rings.end(), polygon.begin(), polygon.end());
  return rings;
}

}  // namespace terrane::towns
