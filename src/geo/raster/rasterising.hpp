#pragma once

#include <utility>
#include <vector>

#include "geo/geometry/geometry.hpp"
#include "geo/raster/array2d.hpp"
#include "geo/raster/components.hpp"

namespace terrane {

// Shapes are in the grid's cell coordinates, and may reach beyond it.

/// The cells whose centres lie inside an odd number of the rings.
std::vector<Component::Run> runs_inside(const std::vector<Path>& rings, int width, int height);

template <class T>
void fill_rings(const std::vector<Path>& rings, T value, Array2D<T>& array) {
  for (const auto [first, end] : runs_inside(rings, array.width, array.height))
    std::fill(array.cells.begin() + first, array.cells.begin() + end, value);
}

/// A cell that a line passes, and the point of that stretch which is nearest to its centre.
struct PassedCell {
  int cell = 0;
  Point at;
  int segment = 0;
  double share = 0;  ///< Of the segment.
};

/// In the line's order. While it stays on the grid, each shares a side with the one before.
std::vector<PassedCell> cells_along(const Path& line, int width, int height);

/// Calls `visit(cell)` for those within `reach` columns and rows of one, itself included.
template <class T, class Visit>
void for_each_cell_near(const Array2D<T>& array, int cell, int reach, Visit visit) {
  const int column = cell % array.width;
  const int row = cell / array.width;
  for (int y = std::max(0, row - reach); y <= std::min(array.height - 1, row + reach); ++y) {
    for (int x = std::max(0, column - reach); x <= std::min(array.width - 1, column + reach); ++x)
      visit(y * array.width + x);
  }
}

/// Calls `visit(cell)` for those, at most four, whose centres are the corners of the square that
/// holds a place. If they are of one kind, no outline comes between them.
template <class T, class Visit>
void for_each_cell_round(const Array2D<T>& array, Point place, Visit visit) {
  constexpr double rounding = 1e-6;
  const auto span = [](double at, int cells) {
    return std::pair(std::clamp(floor_to_int(at - 0.5 + rounding), 0, cells - 1),
                     std::clamp(floor_to_int(at + 0.5 - rounding), 0, cells - 1));
  };
  const auto [left, right] = span(place.x, array.width);
  const auto [top, bottom] = span(place.y, array.height);
  for (int row = top; row <= bottom; ++row) {
    for (int column = left; column <= right; ++column) visit(row * array.width + column);
  }
}

/// Gives each cell that holds `gap` the value of the nearest that does not, in steps along sides.
template <class T>
void spread_into_gaps(Array2D<T>& array, T gap) {
  std::vector<int> queue;
  const auto for_each_side = [&](int cell, auto visit) {
    if (cell % array.width > 0) visit(cell - 1);
    if (cell % array.width + 1 < array.width) visit(cell + 1);
    if (cell >= array.width) visit(cell - array.width);
    if (cell + array.width < array.size()) visit(cell + array.width);
  };
  for (int cell = 0; cell < array.size(); ++cell) {
    if (array[cell] != gap) continue;
    for_each_side(cell, [&](int other) {
      if (array[other] != gap) queue.push_back(other);
    });
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int cell = queue[next];
    for_each_side(cell, [&](int other) {
      if (array[other] != gap) return;
      array[other] = array[cell];
      queue.push_back(other);
    });
  }
}

}  // namespace terrane
