#include "model/towns/plane/direction_field.hpp"

namespace terrane::towns {
namespace {

/// Nearer than this, a guide pulls no harder, so that its small bends are passed over.
constexpr double guide_softening_m = 14;
constexpr double open_side_weight = 0.04;
/// Ways start to heed the contours at the first grade, and do so fully at the second.
constexpr double heeded_grade = 0.03;
constexpr double ruling_grade = 0.15;

Point fourfold(Point direction) {
  const auto doubled = [](Point a) { return Point{a.x * a.x - a.y * a.y, 2 * a.x * a.y}; };
  return doubled(doubled(unit(direction)));
}

Point axis_of(Point sum) { return rotated({1, 0}, std::atan2(sum.y, sum.x) / 4); }

}  // namespace

DirectionField::DirectionField(const Plot& plot, double contour_pull_m)
    : contour_pull_m_(contour_pull_m) {
  guides_.reserve(plot.size());
  for (std::size_t i = 0; i < plot.size(); ++i)
    add_guide(plot[i].at, end_of_side(plot, i), plot[i].side == Side::open ? open_side_weight : 1);
}

void DirectionField::add_guide(Point from, Point to, double weight) {
  const double length_m = length(to - from);
  guides_.push_back({from, unit(to - from), length_m, fourfold(to - from) * (weight * length_m)});
}

void DirectionField::add_steady(Point direction, double pull_m) {
  steady_ = steady_ + fourfold(direction) * (2 / squared(pull_m));
}

DirectionField DirectionField::about(Point place, double reach_m) const {
  DirectionField near(contour_pull_m_);
  near.radial_weight_ = radial_weight_;
  near.steady_ = steady_;
  for (const Guide& guide : guides_) {
    if (length(guide.from - place) < reach_m + guide.length_m) near.guides_.push_back(guide);
  }
  return near;
}

Point DirectionField::at(Point place, Point gradient) const {
  const double heed = smoothstep(heeded_grade, ruling_grade, length(gradient));
  Point sum = steady_ + fourfold(place) * radial_weight_ +
              fourfold(gradient) * (2 * heed / squared(contour_pull_m_));
  for (const Guide& guide : guides_) {
    const Point offset = place - guide.from;
    const Point gap =
        offset - guide.along * std::clamp(dot(offset, guide.along), 0.0, guide.length_m);
    const double square = dot(gap, gap) + squared(guide_softening_m);
    sum = sum + guide.pull * (1 / (square * (std::sqrt(square) + guide.length_m / 2)));
  }
  return axis_of(sum);
}

Point main_axis(const Plot& plot, Side side) {
  Point sum;
  for (std::size_t i = 0; i < plot.size(); ++i) {
    const Point step = end_of_side(plot, i) - plot[i].at;
    if (plot[i].side == side) sum = sum + fourfold(step) * length(step);
  }
  return axis_of(sum);
}

Point nearest_arm(Point axis, Point heading) {
  if (std::abs(dot(axis, heading)) < std::abs(cross(axis, heading))) axis = left_of(axis);
  return dot(axis, heading) < 0 ? axis * -1 : axis;
}

Point eased_by_slope(Point direction, Point heading, Point gradient, double most_grade,
                     double most_turn) {
  const double grade = dot(gradient, direction);
  if (std::abs(grade) <= most_grade) return direction;
  const Point fall_line = unit(gradient) * (grade < 0 ? -1 : 1);
  const double off_line = std::acos(most_grade / length(gradient));
  return steered(direction,
                 rotated(fall_line, cross(fall_line, heading) < 0 ? -off_line : off_line),
                 most_turn);
}

}  // namespace terrane::towns
