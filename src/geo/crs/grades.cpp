#include "geo/crs/grades.hpp"

#include <map>

#include "geo/crs/measured_line.hpp"

namespace terrane {
namespace {

/// The ends of lines are numbered: twice the line's index, plus 1 for its last point.
class GradeWalker {
 public:
  GradeWalker(const std::vector<const Path*>& lines, const std::vector<GroundProfile>& profiles)
      : profiles_(profiles), joined_(2 * lines.size()) {
    std::map<std::pair<double, double>, std::vector<int>> ends_at;
    for (int end = 0; end < std::ssize(joined_); ++end) {
      const Point place = end % 2 == 0 ? lines[end / 2]->front() : lines[end / 2]->back();
      std::vector<int>& others = ends_at[{place.x, place.y}];
      for (const int other : others) joined_[other].push_back(end);
      joined_[end] = others;
      others.push_back(end);
    }
  }

  /// The greatest difference from `height_m` at `distance_m` from an end, going through its line.
  double rise_m(int end, double distance_m, double height_m, int lines_left) const {
    const GroundProfile& profile = profiles_[end / 2];
    const double beyond_m = distance_m - profile.length_m();
    if (beyond_m <= 0)
      return std::abs(profile.at(end % 2 == 0 ? distance_m : -beyond_m) - height_m);
    double most = 0;
    for (const int next : joined_[end ^ 1]) {
      if (lines_left > 0) most = std::max(most, rise_m(next, beyond_m, height_m, lines_left - 1));
    }
    return most;
  }

 private:
  const std::vector<GroundProfile>& profiles_;
  std::vector<std::vector<int>> joined_;
};

}  // namespace

GroundProfile::GroundProfile(const Ground& ground, const Path& line,
                             const std::function<double(Point)>& height) {
  constexpr double shortest_step_m = 10;
  constexpr double steps_a_cell = 12;
  const MeasuredLine measured(ground, line);
  const double wanted_m = std::max(shortest_step_m, ground.shape(line[0]).height_m / steps_a_cell);
  const int steps = 1 + static_cast<int>(measured.length_m() / wanted_m);
  step_m = measured.length_m() / steps;
  for (const Point place : measured.spaced(steps)) heights.push_back(height(place));
}

double GroundProfile::at(double distance_m) const {
  if (!(distance_m > 0)) return heights.front();
  const double steps = distance_m / step_m;
  const auto before = static_cast<std::size_t>(steps);
  if (before + 1 >= heights.size()) return heights.back();
  return mix(heights[before], heights[before + 1], steps - static_cast<double>(before));
}

std::vector<std::vector<Grades>> network_grades(const std::vector<const Path*>& lines,
                                                const std::vector<GroundProfile>& profiles) {
  // Among very short loops, the ways that a run could go are without number.
  constexpr int most_lines_a_run = 12;
  const GradeWalker walker(lines, profiles);
  std::vector<std::vector<Grades>> grades(lines.size());
  parallel_for(static_cast<int>(lines.size()), [&](int line) {
    const GroundProfile& profile = profiles[line];
    for (int step = 0; step < std::ssize(profile.heights); ++step) {
      const auto grade = [&](int end, double from_end_m) {
        return static_cast<float>(
            walker.rise_m(end, from_end_m + grade_run_m, profile.heights[step], most_lines_a_run) /
            grade_run_m);
      };
      const double along_m = step * profile.step_m;
      grades[line].push_back(
          {grade(2 * line + 1, profile.length_m() - along_m), grade(2 * line, along_m)});
    }
  });
  return grades;
}

}  // namespace terrane
