#pragma once

#include "base/random.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// How much flow is jittered while land is shaped; with less, valleys run along the grid's lines.
inline constexpr float hidden_grid_jitter = 0.6F;

/// Land that is being shaped, at one level of detail.
struct Landscape {
  Terrain terrain;
  /// As in a sketch: near 0 on plains, 1 in ranges.
  Array2D<float> uplift;
};

/// What stays the same from level to level.
struct ReliefModel {
  /// The height that an uplift of 1 builds; all relief is in proportion to it.
  double height_scale_m = 0;
  /// The `--erosion` parameter.
  double erosion = 1;
  Random random;
};

/// The model's unit of length, a 128th of the extent, so that a map of any width has like forms.
inline double unit_length_m(const Ground& ground) { return ground.long_side_m() / 128; }

/// Calls `visit(column, row, cell)` for every cell of a terrain, rows in parallel.
template <class Visit>
void for_each_cell(const Terrain& terrain, Visit visit) {
  for_each_cell(terrain.ground.width(), terrain.ground.height(), visit);
}

}  // namespace terrane
