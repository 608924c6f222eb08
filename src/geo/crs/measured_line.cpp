#include "geo/crs/measured_line.hpp"

namespace terrane {
namespace {

constexpr double same_place_m = 0.01;

}  // namespace

MeasuredLine::MeasuredLine(const Ground& ground, const Path& line) : line_(line) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const CellShape shape = ground.shape(mix(line[i - 1], line[i], 0.5));
    along_m_.push_back(along_m_.back() + shape.length_m(line[i] - line[i - 1]));
  }
}

double MeasuredLine::along_m(std::size_t vertex, Point on_segment) const {
  return mix(along_m_[vertex], along_m_[vertex + 1],
             length(on_segment - line_[vertex]) / length(line_[vertex + 1] - line_[vertex]));
}

Point MeasuredLine::at(double distance_m) const {
  if (distance_m <= 0) return line_.front();
  if (distance_m >= length_m()) return line_.back();
  const auto next = std::ranges::upper_bound(along_m_, distance_m) - along_m_.begin();
  const double past_m = distance_m - along_m_[next - 1];
  if (past_m <= same_place_m) return line_[next - 1];
  if (along_m_[next] - distance_m <= same_place_m) return line_[next];
  return mix(line_[next - 1], line_[next], past_m / (along_m_[next] - along_m_[next - 1]));
}

Path MeasuredLine::between(double from_m, double to_m) const {
  Path part{at(from_m)};
  for (std::size_t i = 0; i < line_.size(); ++i) {
    if (along_m_[i] > from_m && along_m_[i] < to_m) part.push_back(line_[i]);
  }
  part.push_back(at(to_m));
  part.erase(std::unique(part.begin(), part.end()), part.end());
  return part;
}

Path MeasuredLine::spaced(int steps) const {
  Path points{line_.front()};
  std::size_t next = 1;
  for (int step = 1; step < steps; ++step) {
    const double distance_m = length_m() * step / steps;
    while (along_m_[next] < distance_m) ++next;
    points.push_back(
        mix(line_[next - 1], line_[next],
            (distance_m - along_m_[next - 1]) / (along_m_[next] - along_m_[next - 1])));
  }
  points.push_back(line_.back());
  return points;
}

}  // namespace terrane
