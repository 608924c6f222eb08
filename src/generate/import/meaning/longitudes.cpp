#include "generate/import/meaning/longitudes.hpp"

namespace terrane {
namespace {

/// Calls `visit(points)` for each point, line and ring of shapes, const or not.
template <class Shapes, class Visit>
void for_each_run(Shapes& shapes, Visit visit) {
  for (auto& point : shapes.points) visit(std::span(&point.form, 1));
  for (auto& line : shapes.lines) visit(std::span(line.form));
  for (auto& polygon : shapes.polygons) {
    for (auto& ring : polygon.form) visit(std::span(ring));
  }
}

/// A step from 179 to -179 crosses the antimeridian. One from 180 to -180 runs along a cut.
void unwrap_run(std::span<Point> run) {
  constexpr double longest_step = 300;
  constexpr double full_step = 359.999;
  std::vector<double> shifts{0};
  for (std::size_t i = 1; i < run.size(); ++i) {
    const double step = run[i].x - run[i - 1].x;
    const bool crosses = std::abs(step) > longest_step && std::abs(step) < full_step;
    shifts.push_back(shifts.back() - (crosses ? std::copysign(360, step) : 0));
  }
  // A ring that would no longer close goes round a pole, and is better as it is.
  if (run.empty() || (shifts.back() != 0 && run.front() == run.back())) return;
  const double lowest = std::ranges::min(shifts);
  for (std::size_t i = 0; i < run.size(); ++i) run[i].x += shifts[i] - lowest;
}

}  // namespace

Box bounds(const StoredShapes& shapes) {
  Box box;
  for_each_run(shapes, [&](std::span<const Point> run) {
    for (const Point point : run) box.add(point);
  });
  return box;
}

Spread gather_longitudes(StoredShapes& shapes) {
  // With its margin of sea, anything wider would go right round.
  constexpr double widest_part = 290;
  constexpr double widest_gathered = 200;
  if (const Box box = bounds(shapes); box.high.x - box.low.x < widest_part)
    return Spread::part_of_globe;
  std::vector<std::pair<double, double>> spans;
  for_each_run(shapes, [&](std::span<Point> run) {
    if (run.empty()) return;
    unwrap_run(run);
    const auto [west, east] = std::ranges::minmax(run, {}, &Point::x);
    spans.emplace_back(west.x, east.x);
  });
  std::ranges::sort(spans);
  double reached = spans.front().second;
  double cut = spans.front().first;
  double gap = 0;
  for (const auto& [west, east] : spans) {
    if (west - reached > gap) std::tie(gap, cut) = std::pair(west - reached, west);
    reached = std::max(reached, east);
  }
  if (reached - spans.front().first < widest_gathered) return Spread::part_of_globe;
  if (360 - gap > widest_gathered) return Spread::globe;
  for_each_run(shapes, [&](std::span<Point> run) {
    if (run.empty() || run.front().x >= cut) return;
    for (Point& point : run) point.x += 360;
  });
  return Spread::part_of_globe;
}

}  // namespace terrane
