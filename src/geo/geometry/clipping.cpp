#include "geo/geometry/clipping.hpp"

namespace terrane {

namespace {

/// A bit for each side of the box that a point lies beyond.
int outcode(Point point, const Box& box) {
  return (point.x < box.low.x ? 1 : 0) | (point.x > box.high.x ? 2 : 0) |
         (point.y < box.low.y ? 4 : 0) | (point.y > box.high.y ? 8 : 0);
}

Point on_nearest_edge(Point point, const Box& box) {
  point = clamped(point, box);
  const double x = point.x - box.low.x < box.high.x - point.x ? box.low.x : box.high.x;
  const double y = point.y - box.low.y < box.high.y - point.y ? box.low.y : box.high.y;
  return std::abs(x - point.x) < std::abs(y - point.y) ? Point{x, point.y} : Point{point.x, y};
}

}  // namespace

std::optional<std::pair<double, double>> shares_within(Point from, Point to, const Box& box) {
  if ((outcode(from, box) & outcode(to, box)) != 0) return std::nullopt;
  std::pair shares{0.0, 1.0};
  for (const auto axis : {&Point::x, &Point::y}) {
    const double step = to.*axis - from.*axis;
    if (step == 0) continue;
    const double low = (box.low.*axis - from.*axis) / step;
    const double high = (box.high.*axis - from.*axis) / step;
    shares = {std::max(shares.first, std::min(low, high)),
              std::min(shares.second, std::max(low, high))};
  }
  return shares.first <= shares.second ? std::optional(shares) : std::nullopt;
}

std::vector<Path> clipped(const Path& line, const Box& box) {
  std::vector<Path> stretches;
  bool runs_on = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point from = line[i - 1];
    const Point to = line[i];
    if (const auto shares = shares_within(from, to, box)) {
      const auto end = [&](Point own, double share) {
        return box.contains(own) ? own : on_nearest_edge(mix(from, to, share), box);
      };
      if (!runs_on) stretches.push_back({end(from, shares->first)});
      const Point last = end(to, shares->second);
      if (last != stretches.back().back()) stretches.back().push_back(last);
    }
    runs_on = box.contains(to);
  }
  std::erase_if(stretches, [](const Path& stretch) { return stretch.size() < 2; });
  return stretches;
}

Path thinned_outside(const Path& ring, const Box& box) {
  Path kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (i == 0 || i + 1 == ring.size() ||
        (outcode(kept.back(), box) & outcode(ring[i], box) & outcode(ring[i + 1], box)) == 0)
      kept.push_back(ring[i]);
  }
  return kept;
}

bool is_on_edge(Point point, const Box& box, double tolerance) {
  return std::min({std::abs(point.x - box.low.x), std::abs(point.x - box.high.x),
                   std::abs(point.y - box.low.y), std::abs(point.y - box.high.y)}) <= tolerance;
}

}  // namespace terrane
