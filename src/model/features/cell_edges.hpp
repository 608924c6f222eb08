#pragma once

#include <array>
#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// The label of cells that belong to no area, and of all beyond the grid.
inline constexpr int no_label = -1;

inline constexpr std::array<int, 4> heading_x{1, 0, -1, 0};
inline constexpr std::array<int, 4> heading_y{0, 1, 0, -1};

/// A step along one side of a cell, from a corner of the grid's lattice.
struct Stride {
  int x = 0;
  int y = 0;
  int heading = 0;  ///< 0 east, 1 south, 2 west, 3 north.

  /// The stride that starts where this one ends, turned by quarters to the right.
  Stride then(int quarters) const {
    return {x + heading_x[heading], y + heading_y[heading], (heading + quarters) & 3};
  }
  /// From the same corner, turned by quarters to the right.
  Stride turned(int quarters) const { return {x, y, (heading + quarters) & 3}; }
  bool operator==(const Stride&) const = default;
};

/// The label on a stride's left as seen on the map; that on its right is `stride.turned(1)`'s.
inline int label_on_left(const Array2D<int>& labels, Stride stride) {
  const int column = stride.x - (stride.heading >= 2 ? 1 : 0);
  const int row = stride.y - (stride.heading == 0 || stride.heading == 3 ? 1 : 0);
  const bool inside = column >= 0 && row >= 0 && column < labels.width && row < labels.height;
  return inside ? labels.at(column, row) : no_label;
}

/// The sides between cells of different labels. An outline crosses each at one point, on the line
/// between the two cells' centres. However those points slide, no outline can cross another, and
/// each cell's centre stays in its own area.
class CellEdges {
 public:
  static constexpr int none = -1;

  CellEdges() = default;
  explicit CellEdges(const Array2D<int>& labels);

  int size() const { return static_cast<int>(keys_.size()); }
  /// The cell edge that a stride runs along, or `none`.
  int find(Stride stride) const;
  Point point(int cell_edge) const { return points_[cell_edge]; }

  /// Calls `visit(cell_edge, stride)` row by row, with the stride that heads east or south.
  template <class Visit>
  void for_each(Visit visit) const {
    for (int y = 0; y + 1 < std::ssize(first_in_row_); ++y) {
      for (int cell_edge = first_in_row_[y]; cell_edge < first_in_row_[y + 1]; ++cell_edge) {
        visit(cell_edge, Stride{keys_[cell_edge] / 2, y, keys_[cell_edge] % 2});
      }
    }
  }

  /// Holds a cell edge's point at the given place.
  void pin(int cell_edge, Point at);
  /// Says that an outline, of `outline_length` cell edges in all, goes on to `other` from one end
  /// of a cell edge: 0 for its north or west end. Where areas meet, an end has two such links.
  void link(int cell_edge, int end, int other, int outline_length);
  /// Slides the points that are linked both ways, and not pinned, until the outlines are smooth.
  void relax();

 private:
  std::vector<int> first_in_row_;
  std::vector<int> keys_;  ///< Twice the column, plus the heading.
  std::vector<Point> points_;
  std::vector<std::array<std::array<int, 2>, 2>> links_;
  std::vector<float> tension_;  ///< Negative where pinned.
};

}  // namespace terrane
