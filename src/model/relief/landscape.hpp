#pragma once

#include "base/random.hpp"
#include "model/geology/land_kinds.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// How much flow is jittered while land is shaped; with less, valleys run along the grid's lines.
inline constexpr float hidden_grid_jitter = 0.6F;

// Young, loose ground is known from level to level by its low uplift.
inline constexpr float beach_uplift = 0.002F;
inline constexpr float delta_uplift = 0.006F;
inline constexpr float lakeside_uplift = 0.012F;

/// Land that is being shaped, at one level of detail.
struct Landscape {
  Terrain terrain;
  /// Near 0 on plains, 1 in ranges: what scales the gradient of a `SlopeForm`.
  Array2D<float> uplift;
};

/// What stays the same from level to level.
struct ReliefModel {
  /// The height of the summit, to which the sea's changes and the depth of lakes are scaled.
  double height_scale_m = 0;
  /// The `--erosion` parameter.
  double erosion = 1;
  Random random;
  /// How slopes wear, on any grid over the extent. If it is empty, `map_scale_form` holds.
  Array2D<SlopeForm> forms;
};

/// A 128th of the extent: the length of what must be visible on a map of any width.
inline double unit_length_m(const Ground& ground) { return ground.long_side_m() / 128; }

/// The side of a square as large as the mean cell.
inline double cell_side_m(const Ground& ground) {
  return std::sqrt(ground.extent_m().x * ground.extent_m().y / ground.size());
}

/// Calls `visit(column, row, cell)` for every cell of a terrain, rows in parallel.
template <class Visit>
void for_each_cell(const Terrain& terrain, Visit visit) {
  for_each_cell(terrain.ground.width(), terrain.ground.height(), visit);
}

/// Something that follows from the slopes' form, worked out once for each block of a grid's cells.
template <class T>
class ByForm {
 public:
  template <class Derive>
  ByForm(const Array2D<SlopeForm>& forms, const Ground& ground, Derive derive)
      : values_(std::min(forms.width, ground.width()), std::min(forms.height, ground.height())),
        columns_(blocks(ground.width(), values_.width)),
        rows_(blocks(ground.height(), values_.height)) {
    const std::vector<int> columns = blocks(values_.width, forms.width);
    const std::vector<int> rows = blocks(values_.height, forms.height);
    for_each_cell(values_.width, values_.height, [&](int column, int row, int cell) {
      values_[cell] = derive(forms.at(columns[column], rows[row]));
    });
  }

  const T& at(int column, int row) const { return values_.at(columns_[column], rows_[row]); }

 private:
  static std::vector<int> blocks(int cells, int count) {
    std::vector<int> all(cells);
    for (int i = 0; i < cells; ++i) all[i] = static_cast<int>((i + 0.5) * count / cells);
    return all;
  }

  Array2D<T> values_;
  std::vector<int> columns_;
  std::vector<int> rows_;
};

}  // namespace terrane
