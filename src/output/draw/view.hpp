#pragma once

#include <functional>

#include "output/draw/window.hpp"

namespace terrane {

/// Moves points in place. One that it cannot move becomes `nowhere`.
using PointMapping = std::function<void(std::span<Point>)>;

/// A window laid on a page. The page is measured in *points* from the map's top left corner, y
/// down; *places* are in the grid's cell coordinates. Safe to share between threads.
class View {
 public:
  /// Throws UsageError if the window shows nothing of the world, or less than a cell or two.
  View(Window window, Point size);

  const Ground& ground() const { return window_.ground; }
  Point size() const { return size_; }
  /// Whether the page is just `places_shown`, scaled.
  bool is_grid_rectangle() const { return is_grid_rectangle_; }

  /// What is off the map becomes `nowhere`.
  void to_page(std::span<Point> places) const;
  void crs_to_page(std::span<Point> coordinates) const;
  void to_places(std::span<Point> points) const;

  /// A line in the world's CRS as the map shows it: simplified, and in pieces wherever it leaves
  /// the map or crosses a cut in the projection.
  std::vector<Path> lines(const Path& line) const;

  /// The rings round all that the map shows.
  const std::vector<Path>& outline() const { return outline_; }
  /// Holds every place shown. On a planet it may reach past the seam.
  const Box& places_shown() const { return places_shown_; }
  /// The grid's width on a planet; otherwise 0.
  double place_period() const { return ground().wrap() == Wrap::around ? ground().width() : 0; }

  /// A point near the middle of the map, and its place.
  std::pair<Point, Point> sample() const { return sample_; }
  /// The scale in the middle of the map, and its scale from left to right there.
  double metres_per_point() const { return metres_per_point_; }
  double metres_per_point_across() const { return metres_per_point_across_; }
  double metres_per_degree() const { return window_.radius_m * radians_per_degree; }
  double cells_per_point() const { return cells_per_point_; }

 private:
  void measure_scale(const Path& points, const Path& places);
  void bound_places(Path places, Point middle);
  bool holds(Point point) const;

  Window window_;
  Point size_;
  std::vector<Path> outline_;
  Box places_shown_;
  std::pair<Point, Point> sample_;
  bool is_grid_rectangle_ = false;
  double metres_per_point_ = 0;
  double metres_per_point_across_ = 0;
  double cells_per_point_ = 0;
};

/// In points, at the scale of the map's middle.
inline constexpr double line_step = 3;

/// Carries a line of steps up to `line_step` onto the page. Each end, and each jump, is found by
/// bisection, so that a piece runs right up to the map's outline and never streaks across it.
std::vector<Path> trace_line(const Path& line, const PointMapping& to_page);

}  // namespace terrane
