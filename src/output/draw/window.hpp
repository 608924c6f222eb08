#pragma once

#include <optional>
#include <string>

#include "geo/crs/ground.hpp"
#include "geo/crs/reprojection.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {

inline constexpr Point nowhere{std::numeric_limits<double>::quiet_NaN(),
                               std::numeric_limits<double>::quiet_NaN()};

inline bool is_somewhere(Point point) { return !std::isnan(point.x); }

/// `x` moved by whole periods to within half a period of `centre`. A period of 0 leaves it alone.
inline double wrapped_near(double x, double centre, double period) {
  // The slack leaves both ends of a whole turn where they are.
  if (period == 0 || std::abs(x - centre) <= period * (0.5 + 1e-9)) return x;
  return x - period * std::round((x - centre) / period);
}

/// The part of a CRS's plane that a map shows, and how it lies on the world's grid.
struct Window {
  Ground ground;
  Reprojection reprojection;  ///< From the world's CRS to the map's.
  bool reprojects = false;
  /// One turn of longitude, where x is proportional to it; otherwise 0.
  double world_period = 0;
  double period = 0;
  double radius_m = 0;  ///< Of the world.
  /// The projection lays the far side of the world over the near side.
  bool folds = false;

  Box extent;
  bool is_boxed = false;  ///< The user chose the extent.
  double aspect = 1;      ///< The map's width over its height.
  bool round = false;     ///< Only the disc inside the extent is shown.

  /// The place of a point in the world's CRS, whichever turn its longitude is given in.
  Point place_of(Point coordinates) const;
  bool on_grid(Point place) const;
  /// From the grid's cell coordinates to the map's CRS and back, in place and unchecked.
  void project(std::span<Point> points) const;
  void unproject(std::span<Point> points) const;
};

/// Without a `crs`, a planet is shown in Equal Earth and any other world in its own CRS. A `bbox`
/// is in `crs`; without one it is in degrees or, if too large for that, in the world's CRS.
/// Throws UsageError if they show nothing of the world.
Window choose_window(const Grid& grid, const std::string& crs, const std::optional<Box>& bbox);

}  // namespace terrane
