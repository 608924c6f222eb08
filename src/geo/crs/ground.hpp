#pragma once

#include <memory>

#include "geo/geometry/vector.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// A cell as it lies on the ellipsoid.
struct CellShape {
  double width_m = 0;
  double height_m = 0;
  double shear = 0;  ///< The cosine of the angle between a step right and a step down.

  double area_m2() const { return width_m * height_m * std::sqrt(1 - shear * shear); }
  /// The ground length of a short step, given in cells.
  double length_m(Point step) const {
    const Point metres{step.x * width_m, step.y * height_m};
    return std::sqrt(dot(metres, metres) + 2 * metres.x * metres.y * shear);
  }
};

/// A grid laid on its CRS's ellipsoid: where each cell is and how large, whatever the CRS's unit
/// or distortion. Places are in cell coordinates. Cheap to copy, and safe to share between threads.
class Ground {
 public:
  /// Throws UsageError if part of the grid lies outside its CRS's domain.
  explicit Ground(Grid grid);

  /// The same extent in other cells.
  Ground resized(int columns, int rows) const;
  /// The same extent in cells about square on the ground, `long_side` of them on its longer side.
  Ground with_long_side(int long_side) const;

  const Grid& grid() const { return grid_; }
  int width() const { return grid_.width; }
  int height() const { return grid_.height; }
  int size() const { return grid_.width * grid_.height; }
  /// `around` for a whole planet, whose seam and poles are no edge.
  Wrap wrap() const { return wrap_; }
  bool is_geographic() const;
  /// The ground width and height of the whole extent, through its middle.
  Point extent_m() const;
  double long_side_m() const { return std::max(extent_m().x, extent_m().y); }

  Point centre(int cell) const {
    const int row = cell / width();
    return {cell - row * width() + 0.5, row + 0.5};
  }
  /// The cell that holds a place, or the nearest.
  int cell_at(Point place) const;
  /// A place on this grid in the cell coordinates of another over the same extent.
  template <class T>
  Point on(const Array2D<T>& other, Point place) const {
    return {place.x * other.width / width(), place.y * other.height / height()};
  }

  /// A place as shares of the extent, from 0 to 1.
  Point share(Point place) const { return {place.x / width(), place.y / height()}; }

  Point to_crs(Point place) const;
  Point from_crs(Point coordinates) const;
  /// The upward unit vector, as `to_sphere` gives it.
  Vector3 up(Point place) const;
  /// In degrees.
  Point lonlat(Point place) const { return to_lonlat(up(place)); }
  /// Where to sample noise so that it has no seam, pinch or stretch: on a plane, or for a planet
  /// on a sphere, in units of the extent's longer side.
  Vector3 noise_position(Point place) const;

  CellShape shape(Point place) const;
  double length_m(const Path& path) const;
  /// The straight distance between two places, round the seam if that is shorter.
  double distance_m(Point from, Point to) const;
  double area_m2(const MultiPolygon& polygons) const;

 private:
  struct Survey;

  Grid grid_;
  Wrap wrap_ = Wrap::none;
  std::shared_ptr<const Survey> survey_;
};

}  // namespace terrane
