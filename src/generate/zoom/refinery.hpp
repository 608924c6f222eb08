#pragma once

#include <functional>

#include "generate/zoom/shapes.hpp"

namespace terrane::zoom {

/// Carries a parent's land down to a zoom's cells, doubling the detail at each level.
///
/// A level is drawn from the one before, roughened and eroded toward the steady state of the stream
/// power law. The parent's own slopes S give the law its steepness, `U = S A^theta / k` in the
/// terms of `erode`. Only the fine part of the change is kept, so the broad heights stay. The
/// parent's rivers, lakes and sea are the base level.
///
/// Erosion depends on all that it is given, so it is done in tiles that have fixed places on the
/// lattice, overlap and are blended. Every level but the last is then a function of the parent and
/// the place, whatever the zoom's extent (after Schott and others 2024).
class Refinery {
 public:
  Refinery(View& view, Shapes& shapes, const Ground& ground, double erosion, Random random);

  /// The level on which new villages and roads are planned: some 256 cells to the zoom's width, and
  /// reaching half as many beyond it. Call this first.
  const Level& plan();
  /// The zoom's own land, with tidy shores but not drained.
  Terrain finish(Progress& progress);
  /// Cells on the zoom's edge, each with the area in m2 that drains on to it from beyond.
  const std::vector<std::pair<int, float>>& entering() const { return entering_; }

 private:
  void descend();
  void add_sea_floor(Terrain& terrain) const;
  float parent_ground_m(Point crs) const;

  View& view_;
  Shapes& shapes_;
  const Ground& ground_;
  double erosion_;
  Random random_;
  double width_m_;
  std::vector<Lattice> lattices_;
  std::size_t plan_depth_ = 0;
  std::size_t depth_ = 0;
  Array2D<float> parent_land_m_;
  Level level_;
  std::vector<std::pair<int, float>> entering_;
};

/// The zoom's width to two digits, so that zooms of one scale make the same choices.
double nominal_width_m(const Ground& ground);

}  // namespace terrane::zoom
