#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/parallel.hpp"
#include "geo/geometry/vector.hpp"

namespace terrane {

/// Whether a grid's last column lies beside its first.
enum class Wrap { none, around };

/// A value for each cell of a grid, row after row. In *cell coordinates* x runs right and y down
/// from the top left corner, so the centre of cell (column, row) is (column + 0.5, row + 0.5).
template <class T>
struct Array2D {
  int width = 0;
  int height = 0;
  std::vector<T> cells;

  Array2D() = default;
  Array2D(int columns, int rows, T fill = T())
      : width(columns), height(rows), cells(static_cast<std::size_t>(columns) * rows, fill) {}

  int size() const { return width * height; }
  bool empty() const { return cells.empty(); }
  T& operator[](int cell) { return cells[cell]; }
  const T& operator[](int cell) const { return cells[cell]; }
  T& at(int column, int row) { return cells[row * width + column]; }
  const T& at(int column, int row) const { return cells[row * width + column]; }

  /// Like `at`, but a place off the grid gives the nearest cell.
  const T& near(int column, int row, Wrap wrap) const {
    if (column < 0 || column >= width) {
      column = wrap == Wrap::around ? (column % width + width) % width
                                    : std::clamp(column, 0, width - 1);
    }
    return at(column, std::clamp(row, 0, height - 1));
  }
};

/// Calls `visit(column, row, cell)` for every cell, rows in parallel.
template <class Visit>
void for_each_cell(int width, int height, Visit visit) {
  parallel_for(height, [&](int row) {
    for (int column = 0; column < width; ++column) visit(column, row, row * width + column);
  });
}

/// The array of `value(column, row, cell)`, rows in parallel.
template <class T, class Compute>
Array2D<T> make_array(int width, int height, Compute value) {
  Array2D<T> array(width, height);
  for_each_cell(width, height, [&](int column, int row, int cell) {
    array[cell] = static_cast<T>(value(column, row, cell));
  });
  return array;
}

/// Rounds down; quicker than std::floor on a processor's baseline instructions.
inline int floor_to_int(double value) {
  const int truncated = static_cast<int>(value);
  return truncated - (value < truncated ? 1 : 0);
}

/// Bilinear interpolation at a place in the array's cell coordinates.
template <class T>
float sample(const Array2D<T>& array, Point at, Wrap wrap) {
  const int column = floor_to_int(at.x - 0.5);
  const int row = floor_to_int(at.y - 0.5);
  const auto across = static_cast<float>(at.x - 0.5 - column);
  const auto along = [&](int y) {
    return mix<float>(array.near(column, y, wrap), array.near(column + 1, y, wrap), across);
  };
  return mix(along(row), along(row + 1), static_cast<float>(at.y - 0.5 - row));
}

/// Catmull-Rom interpolation, which leaves no creases along the cells' edges.
float sample_cubic(const Array2D<float>& array, Point at, Wrap wrap);

/// The same extent on another grid: bilinear where that is finer, averaged where it is coarser.
Array2D<float> resampled(const Array2D<float>& array, int width, int height, Wrap wrap);

/// A Gaussian blur, of deviation `sigma` cells, whose cost does not grow with `sigma`.
Array2D<float> blurred(Array2D<float> array, double sigma, Wrap wrap);

}  // namespace terrane
