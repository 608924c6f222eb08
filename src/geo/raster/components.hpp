#pragma once

#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// Cells of one kind that join along their sides.
struct Component {
  /// Cells `first` up to but not including `end`, in one row.
  struct Run {
    int first = 0;
    int end = 0;
  };

  int kind = 0;
  int size = 0;
  bool touches_edge = false;
  std::vector<Run> runs;

  template <class Visit>
  void for_each_cell(Visit visit) const {
    for (const Run run : runs) {
      for (int cell = run.first; cell < run.end; ++cell) visit(cell);
    }
  }
};

/// Joins the runs of each row, given with their kinds, into components.
std::vector<Component> join_runs(
    const std::vector<std::vector<std::pair<int, Component::Run>>>& rows, int width, Wrap wrap);

/// Every component of equal `kind_of(cell)`, in order of first cell.
template <class KindOf>
std::vector<Component> find_components(int width, int height, Wrap wrap, KindOf kind_of) {
  std::vector<std::vector<std::pair<int, Component::Run>>> rows(height);
  parallel_for(height, [&](int row) {
    const int end = (row + 1) * width;
    for (int cell = row * width; cell < end;) {
      const int first = cell;
      const auto kind = kind_of(first);
      while (cell < end && kind_of(cell) == kind) ++cell;
      rows[row].push_back({static_cast<int>(kind), {first, cell}});
    }
  });
  return join_runs(rows, width, wrap);
}

}  // namespace terrane
