#pragma once

#include <vector>

#include "model/water/hydrology.hpp"

namespace terrane {

/// A stretch of river between confluences, shores or a planet's seam.
struct Reach {
  /// The cells whose centres it passes, before that of the next reach. May be empty.
  std::vector<int> cells;
  /// The cell that it comes from, if it starts between two cells; else `no_node`.
  int entered_from = no_node;
  /// The reach that it feeds, which stands later in the list; `no_node` at a mouth.
  int next = no_node;
  /// The largest reach that feeds it; `no_node` at a source.
  int main_feeder = no_node;
  int strahler = 1;
  bool in_lake = false;

  /// The cell that gives its discharge.
  int last_cell() const { return cells.empty() ? entered_from : cells.back(); }
};

/// Whether a step between two neighbouring cells crosses a planet's seam.
bool crosses_seam(const Ground& ground, int from, int to);

/// The reaches of every river of at least `threshold_m3s`. Rivers end at the shore of the sea or
/// of an endorheic lake, and run on through other lakes.
std::vector<Reach> find_reaches(const Terrain& terrain, const Hydrology& water,
                                double threshold_m3s);

}  // namespace terrane
