#pragma once

#include <functional>
#include <set>

#include "base/progress.hpp"
#include "generate/child/parent.hpp"

namespace terrane::zoom {

/// A grid in the zoom's CRS that is part of one without end. Its place there does not depend on the
/// zoom's extent, so that two zooms which overlap have the same cells.
struct Lattice {
  Grid grid;  ///< Without its CRS.
  /// The column and row of its first cell.
  int left = 0;
  int top = 0;
  Point cell_m;  ///< About.

  Point to_cells(Point crs) const {
    return {(crs.x - grid.left) / grid.cell_width, (grid.top - crs.y) / grid.cell_height};
  }
  Point to_crs(Point cells) const {
    return {grid.left + cells.x * grid.cell_width, grid.top - cells.y * grid.cell_height};
  }
  Path to_cells(Path path) const {
    for (Point& point : path) point = to_cells(point);
    return path;
  }
  Point centre(int cell) const {
    const int row = cell / grid.width;
    return {cell - row * grid.width + 0.5, row + 0.5};
  }
  double side_m() const { return std::sqrt(cell_m.x * cell_m.y); }
};

/// A zoom's parent, as far as it lies in and round the zoom.
struct View {
  /// The parent's cells there, on its own grid.
  World rasters;
  /// With cells about as large as the parent's.
  Lattice lattice;
  /// The layers in the zoom's CRS. Areas are cut to the outline `known`; `towns` has those round
  /// it.
  World features;
  Path known;
  std::vector<child::Stream> streams;  ///< In the zoom's CRS.
  child::Speech speech;
  bool is_reprojected = false;
  bool has_streets = false;

  /// Of the whole parent.
  double land_m2 = 0;
  std::set<std::string> town_names;
  int town_count = 0;
  std::int64_t last_town_id = 0;
  double least_town_people = 0;

  /// From the zoom's CRS to the cell coordinates of `rasters`.
  std::function<Point(Point)> on_parent;
};

/// Reads no more of a large parent than it needs. If the parent's heights have been edited, it is
/// rebuilt first.
View view_of_parent(Settings& settings, const Ground& ground, Progress& progress);

}  // namespace terrane::zoom
