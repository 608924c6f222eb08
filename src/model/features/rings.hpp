#pragma once

#include <vector>

#include "model/features/cell_edges.hpp"

namespace terrane {

/// One outline of a label raster, walked with its area on the left.
struct Ring {
  struct Step {
    Stride stride;
    int cell_edge = 0;
  };

  int label = 0;
  std::vector<Step> steps;
  /// The outer ring that this one is a hole in, or its own index.
  int shell = 0;
};

/// Whether a stride's first corner, or the whole of it, lies on the grid's edge.
bool starts_on_frame(const Array2D<int>& labels, Stride stride);
bool runs_on_frame(const Array2D<int>& labels, Stride stride);

/// For a stride that starts on the frame: where the outline that ends there meets it, or else the
/// corner itself.
Point frame_corner(const Array2D<int>& labels, const CellEdges& cell_edges, Stride stride);

/// Every ring of every label, and the cell edges linked along them. Cells of one label that meet at
/// a corner are joined there, unless a lower label crosses it, so no ring touches another.
std::vector<Ring> trace_rings(const Array2D<int>& labels, CellEdges& cell_edges);

}  // namespace terrane
