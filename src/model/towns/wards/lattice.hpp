#pragma once

#include "geo/geometry/geometry.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane::towns {

/// Values at the places of a town's plane that are whole steps from its centre, so that two
/// lattices of one step agree where they overlap.
class Lattice {
 public:
  Lattice() = default;
  /// It reaches at least one step beyond the box.
  Lattice(const Box& box, double step_m);

  /// Calls `visit(place, value&)` for the places in and beside a box, each next to the last.
  template <class Visit>
  void for_each(const Box& box, Visit visit) {
    const Point low = cell_of(box.low);
    const Point high = cell_of(box.high);
    const int left = std::max(floor_to_int(low.x) - 2, 0);
    const int right = std::min(floor_to_int(high.x) + 2, values_.width - 1);
    const int last_row = std::min(floor_to_int(high.y) + 2, values_.height - 1);
    for (int row = std::max(floor_to_int(low.y) - 2, 0); row <= last_row; ++row) {
      for (int step = left; step <= right; ++step) {
        const int column = row % 2 == 0 ? step : left + right - step;
        visit(place_of({column + 0.5, row + 0.5}), values_.at(column, row));
      }
    }
  }

  double at(Point place) const { return sample(values_, cell_of(place), Wrap::none); }
  double nearest(Point place) const;
  Point gradient(Point place) const;
  /// Where the values are less than `level`. It is closed off at the lattice's edge.
  MultiPolygon below(float level) const;

 private:
  Point cell_of(Point place) const { return place * (1 / step_m_) + centre_; }
  Point place_of(Point cell) const { return (cell - centre_) * step_m_; }

  double step_m_ = 1;
  Point centre_;  ///< Of the town, in cell coordinates.
  Array2D<float> values_;
};

/// The lattice of `value(place)`, which is asked for each place next to the last.
template <class Compute>
Lattice make_lattice(const Box& box, double step_m, Compute value) {
  Lattice lattice(box, step_m);
  lattice.for_each(box, [&](Point place, float& own) { own = static_cast<float>(value(place)); });
  return lattice;
}

}  // namespace terrane::towns
