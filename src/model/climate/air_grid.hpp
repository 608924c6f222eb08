#pragma once

#include "model/terrain/terrain.hpp"

namespace terrane {

/// A cell of the air, and what lies under it.
struct AirCell {
  Vector3 up;
  double latitude = 0;
  Point size_m;
  Point east;           ///< A unit vector along the grid's axes, y down.
  Point north;          ///< Likewise.
  double land = 0;      ///< The share that is not sea.
  double height_m = 0;  ///< The sea counts as 0.

  /// An (east, north) vector along the grid's axes.
  Point on_grid(Point compass) const { return east * compass.x + north * compass.y; }
  double area_m2() const { return size_m.x * size_m.y; }
};

/// A coarse grid over a terrain. A planet of any radius is given Earth's distances, because the
/// widths of the wind belts and of the weather go together.
struct AirGrid {
  Array2D<AirCell> cells;
  Wrap wrap = Wrap::none;

  AirGrid(const Terrain& terrain, int long_side);

  /// The array of `value(air cell, index)`.
  template <class T = float, class Compute>
  Array2D<T> map(Compute value) const {
    return make_array<T>(cells.width, cells.height,
                         [&](int, int, int cell) { return value(cells[cell], cell); });
  }

  /// East and north, for each metre.
  Array2D<Point> gradient(const Array2D<float>& array) const;
  /// Evened out over about `reach_m` on the ground, at the poles as anywhere.
  Array2D<float> smoothed(const Array2D<float>& array, double reach_m) const;
  /// By area.
  double mean(const Array2D<float>& array) const;
};

/// What happens in one cell to a quantity x that the air carries.
struct Exchange {
  Point wind;         ///< East and north, m/s.
  double mixing = 0;  ///< Eddy diffusivity, m2/s.
  double gain = 0;    ///< Added each second.
  double loss = 0;    ///< The share of x lost each second. Positive.
};

/// The steady state of `wind . grad x = mixing * laplacian x + gain - loss * x`, by upwind
/// differences. `beyond` is what lies past the edges of a regional map, and the first guess unless
/// `values` holds a better one.
Array2D<float> carry(const AirGrid& air, const Array2D<Exchange>& exchange,
                     const Array2D<float>& beyond, Array2D<float> values = {});

}  // namespace terrane
