#pragma once

#include <span>

#include "geo/crs/reprojection.hpp"
#include "output/tiles/source.hpp"

namespace terrane {

/// Lays a world's grid on the Web Mercator map.
class MapProjection {
 public:
  /// Throws Error if the whole grid lies past Mercator's limit.
  explicit MapProjection(const Grid& grid);

  /// From the world's CRS to map coordinates. Long segments are divided, so that they bend as they
  /// should. The path runs on unbroken across the antimeridian, and its least x lies in [0, 1).
  /// Equal vertices stay exactly equal, but for whole numbers in x.
  Path line_to_map(const Path& line) const;
  /// The same, with a positive `signed_area`. A ring round a pole is closed beyond the map's edge.
  Path ring_to_map(const Path& ring) const;
  /// From map coordinates to the grid's cell coordinates, in place; NaN where there are none.
  void map_to_cells(std::span<Point> places) const;

  /// The grid's edge, as `ring_to_map` gives it.
  const Path& outline() const { return outline_; }
  /// In degrees, as `Tileset::bounds`.
  const Box& lonlat_bounds() const { return bounds_; }
  /// `around` for a whole planet.
  Wrap wrap() const { return wrap_; }
  /// The side of a cell in map units and on the ground, where the map shows it smallest.
  double cell_side() const { return cell_side_; }
  double cell_side_m() const { return cell_side_m_; }
  /// The deepest zoom that the grid has detail for: there a cell is about two pixels of 256.
  int natural_zoom() const;

 private:
  void measure_cells();
  void find_wrap_around(const Path& edge);

  Grid grid_;
  Reprojection to_lonlat_;
  double longest_step_;
  /// What to add to coordinates that PROJ has brought back from past the antimeridian.
  Point wrap_around_;
  Path outline_;
  Box bounds_;
  Wrap wrap_ = Wrap::none;
  double cell_side_ = 1;
  double cell_side_m_ = 0;
};

}  // namespace terrane
