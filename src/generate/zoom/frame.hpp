#pragma once

#include <optional>

#include "base/progress.hpp"
#include "generate/child/parent.hpp"
#include "geo/crs/reprojection.hpp"

namespace terrane::zoom {

/// Carries points between a parent's CRS and a zoom's. Longitudes stay near each map's own.
class Link {
 public:
  /// `parent_x` is an x of the parent's that the zoom lies near.
  Link(const Grid& parent, const Grid& zoom, std::optional<double> parent_x = {});

  /// These give NaN where there is no such place.
  void to_zoom(std::span<Point> points) const;
  void to_parent(std::span<Point> points) const;

 private:
  /// For a CRS in angles: a full turn, and the x to stay near. A turn of 0 is for any other.
  struct Meridian {
    double turn = 0;
    double x = 0;
  };
  static void unwrap(std::span<Point> points, Meridian meridian);

  Reprojection reprojection_;
  Meridian parent_;
  Meridian zoom_;
};

/// `steps + 1` points each way over a box, row by row.
Path points_over(const Box& box, int steps);

/// The zoom's grid, which lies wholly on its parent: one that would reach beyond is moved or cut,
/// with a notice. Records the defaults.
Grid lay_zoom_grid(Settings& settings, Progress& progress);

}  // namespace terrane::zoom
