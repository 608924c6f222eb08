#pragma once

#include <functional>
#include <vector>

#include "geo/crs/ground.hpp"

namespace terrane {

/// Grades are means over this distance, so that cuttings and banks can even out what is shorter.
inline constexpr double grade_run_m = 500;

/// Bilinear between the centres of cells, with the sea at its surface.
template <class IsLand>
double surface_height(const Array2D<float>& height, Point place, Wrap wrap, IsLand is_land) {
  const int column = floor_to_int(place.x - 0.5);
  const int row = floor_to_int(place.y - 0.5);
  const auto at = [&](int across, int down) -> double {
    const float& value = height.near(column + across, row + down, wrap);
    return value >= 0 || is_land(static_cast<int>(&value - height.cells.data())) ? value : 0;
  };
  const double share = place.x - 0.5 - column;
  return mix(mix(at(0, 0), at(1, 0), share), mix(at(0, 1), at(1, 1), share), place.y - 0.5 - row);
}

/// The ground's heights at even steps along a line.
struct GroundProfile {
  double step_m = 0;
  std::vector<double> heights;

  /// `line` is in cell coordinates, and `height` gives metres at such a place.
  GroundProfile(const Ground& ground, const Path& line, const std::function<double(Point)>& height);

  double length_m() const { return step_m * static_cast<double>(heights.size() - 1); }
  double at(double distance_m) const;
};

/// For one step of a profile, the steepest grade of any run that starts there, each way.
struct Grades {
  float back = 0;
  float onward = 0;
};

/// The grades at each step of each line's profile. A run carries on into every line that shares an
/// end with its own; one that comes to a dead end first counts as level.
std::vector<std::vector<Grades>> network_grades(const std::vector<const Path*>& lines,
                                                const std::vector<GroundProfile>& profiles);

}  // namespace terrane
