#include "output/osm/bridge_spans.hpp"

#include <limits>

#include "geo/geometry/vector.hpp"

namespace terrane {
namespace {

/// A sphere is good enough for the length of a bridge.
constexpr double metres_per_degree = 111195;

Point offset_m(Point from, Point to) {
  return Point{(to.x - from.x) * std::cos(from.y * radians_per_degree), to.y - from.y} *
         metres_per_degree;
}

/// A line on which places are told by their distance from its start.
class Chainage {
 public:
  explicit Chainage(const Path& line) : line_(line) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      along_m_.push_back(along_m_.back() + length(offset_m(line[i - 1], line[i])));
    }
  }

  double length_m() const { return along_m_.back(); }

  /// The line's nearest place to a point: how far along (x), and how far off (y).
  Point locate(Point lonlat) const {
    Point nearest{0, std::numeric_limits<double>::infinity()};
    for (std::size_t i = 1; i < line_.size(); ++i) {
      const Point step = offset_m(line_[i - 1], line_[i]);
      const Point target = offset_m(line_[i - 1], lonlat);
      if (step == Point{}) continue;
      const double share = std::clamp(dot(target, step) / dot(step, step), 0.0, 1.0);
      const double off_m = length(target - step * share);
      if (off_m < nearest.y) nearest = {mix(along_m_[i - 1], along_m_[i], share), off_m};
    }
    return nearest;
  }

  Path between(double from_m, double to_m) const {
    Path part{at(from_m)};
    for (std::size_t i = 0; i < line_.size(); ++i) {
      if (along_m_[i] > from_m && along_m_[i] < to_m) part.push_back(line_[i]);
    }
    part.push_back(at(to_m));
    return part;
  }

 private:
  Point at(double distance_m) const {
    if (distance_m >= length_m()) return line_.back();
    const auto next = std::ranges::upper_bound(along_m_, distance_m) - along_m_.begin();
    return mix(line_[next - 1], line_[next],
               (distance_m - along_m_[next - 1]) / (along_m_[next] - along_m_[next - 1]));
  }

  const Path& line_;
  std::vector<double> along_m_{0};
};

}  // namespace

std::vector<RoadStretch> split_at_bridges(const Path& road, const std::vector<BridgeSite>& sites) {
  const Chainage chainage(road);
  std::vector<std::pair<double, double>> spans;
  for (const BridgeSite& site : sites) {
    const Point place = chainage.locate(site.lonlat);
    if (place.y > site.length_m) continue;
    spans.emplace_back(std::max(place.x - site.length_m / 2, 0.0),
                       std::min(place.x + site.length_m / 2, chainage.length_m()));
  }
  if (spans.empty()) return {{road}};
  std::ranges::sort(spans);

  std::vector<RoadStretch> stretches;
  double begun_m = 0;
  double reached_m = 0;
  const auto go_on_to = [&](double end_m, bool is_bridge) {
    if (end_m <= reached_m) return;
    // Spans that overlap are one bridge.
    if (!stretches.empty() && stretches.back().is_bridge == is_bridge) {
      stretches.pop_back();
    } else {
      begun_m = reached_m;
    }
    stretches.push_back({chainage.between(begun_m, end_m), is_bridge});
    reached_m = end_m;
  };
  for (const auto& [start_m, end_m] : spans) {
    go_on_to(start_m, false);
    go_on_to(end_m, true);
  }
  go_on_to(chainage.length_m(), false);
  return stretches;
}

}  // namespace terrane
