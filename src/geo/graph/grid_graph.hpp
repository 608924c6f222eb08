#pragma once

#include <array>
#include <vector>

#include "geo/crs/ground.hpp"
#include "geo/graph/graph.hpp"

namespace terrane {

/// Directions run clockwise from east, as D8 codes do: direction d has the code `1 << d`.
inline constexpr std::array<int, 8> column_step{1, 1, 0, -1, -1, -1, 0, 1};
inline constexpr std::array<int, 8> row_step{0, 1, 1, 1, 0, -1, -1, -1};

inline bool is_diagonal(int direction) { return (direction & 1) != 0; }
/// By eighths of a turn, clockwise.
inline int turned(int direction, int eighths) { return (direction + eighths) & 7; }

/// A grid's cells as a Graph: eight neighbours each, at their ground distances in metres.
class GridGraph {
 public:
  /// The ground measures around one cell, good to about a percent.
  struct Steps {
    std::array<float, 8> length_m{};
    float area_m2 = 0;
  };

  explicit GridGraph(const Ground& ground);

  int size() const { return width_ * height_; }

  const Steps& steps(int column, int row) const {
    return steps_[row_block_[row] + column_block_[column]];
  }
  const Steps& steps(int cell) const { return steps(cell % width_, cell / width_); }

  /// `no_node` beyond the grid.
  int neighbour(int column, int row, int direction) const {
    column += column_step[direction];
    row += row_step[direction];
    if (row < 0 || row >= height_) return no_node;
    if (column < 0 || column >= width_) {
      if (wrap_ == Wrap::none) return no_node;
      column = column < 0 ? width_ - 1 : 0;
    }
    return row * width_ + column;
  }
  int neighbour(int cell, int direction) const {
    return neighbour(cell % width_, cell / width_, direction);
  }

  /// The direction from a cell to one of its neighbours.
  int direction(int from, int to) const;
  float distance_m(int from, int to) const { return steps(from).length_m[direction(from, to)]; }

  /// Whether water can leave the map from this cell. A planet has no edge.
  bool on_edge(int cell) const {
    const int row = cell / width_;
    const int column = cell - row * width_;
    return wrap_ == Wrap::none &&
           (row == 0 || column == 0 || row == height_ - 1 || column == width_ - 1);
  }

  /// Calls `visit(neighbour, distance, direction)`.
  template <class Visit>
  void for_each_step(int cell, Visit visit) const {
    const int row = cell / width_;
    const int column = cell - row * width_;
    const std::array<float, 8>& lengths = steps(column, row).length_m;
    if (row > 0 && column > 0 && row < height_ - 1 && column < width_ - 1) {
#pragma GCC unroll 8
      for (int d = 0; d < 8; ++d)
        visit(cell + row_step[d] * width_ + column_step[d], lengths[d], d);
      return;
    }
    for (int d = 0; d < 8; ++d) {
      const int other = neighbour(column, row, d);
      if (other != no_node) visit(other, lengths[d], d);
    }
  }

  template <class Visit>
  void for_each_neighbour(int cell, Visit visit) const {
    for_each_step(cell, [&](int other, float distance, int) { visit(other, distance); });
  }

 private:
  int width_;
  int height_;
  Wrap wrap_;
  std::vector<int> row_block_;
  std::vector<int> column_block_;
  std::vector<Steps> steps_;
};

inline int GridGraph::direction(int from, int to) const {
  constexpr std::array<int, 9> by_offset{5, 6, 7, 4, 0, 0, 3, 2, 1};
  const int down = std::clamp(to / width_ - from / width_, -1, 1);
  int across = to % width_ - from % width_;
  if (across > 1 || across < -1) across = across > 0 ? -1 : 1;
  return by_offset[3 * down + across + 4];
}

}  // namespace terrane
