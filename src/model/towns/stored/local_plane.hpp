#pragma once

#include "geo/crs/ground.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane::towns {

/// Ground metres about one place in a world's CRS. The map between the two is linear, so straight
/// lines stay straight and nothing that was apart can come to cross.
class LocalPlane {
 public:
  LocalPlane(const Ground& ground, Point origin) : origin_(origin) {
    const CellShape cell = ground.shape(ground.from_crs(origin));
    const double down_m = cell.height_m / ground.grid().cell_height;
    east_ = cell.width_m / ground.grid().cell_width;
    lean_ = -cell.shear * down_m;
    north_ = std::sqrt(1 - squared(cell.shear)) * down_m;
  }

  Point to_metres(Point crs) const {
    const Point step = crs - origin_;
    return {east_ * step.x + lean_ * step.y, north_ * step.y};
  }
  Point to_crs(Point metres) const {
    const double y = metres.y / north_;
    return origin_ + Point{(metres.x - lean_ * y) / east_, y};
  }

  Path to_metres(Path path) const {
    for (Point& point : path) point = to_metres(point);
    return path;
  }
  Path to_crs(Path path) const {
    for (Point& point : path) point = to_crs(point);
    return path;
  }
  template <class Rings>
  std::vector<Rings> to_metres(std::vector<Rings> all) const {
    for (Rings& rings : all) rings = to_metres(std::move(rings));
    return all;
  }
  template <class Rings>
  std::vector<Rings> to_crs(std::vector<Rings> all) const {
    for (Rings& rings : all) rings = to_crs(std::move(rings));
    return all;
  }
  /// The bounds in the CRS of a box in metres.
  Box to_crs(const Box& box) const {
    return bounds(
        to_crs(Path{box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}}));
  }

 private:
  Point origin_;
  double east_ = 1;
  double lean_ = 0;
  double north_ = 1;
};

}  // namespace terrane::towns
