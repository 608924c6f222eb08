#include "geo/graph/grid_graph.hpp"

namespace terrane {

GridGraph::GridGraph(const Ground& ground)
    : width_(ground.width()),
      height_(ground.height()),
      wrap_(ground.wrap()),
      row_block_(height_),
      column_block_(width_) {
  // Cells share their measures in blocks, few enough to stay in the cache.
  constexpr int blocks_a_side = 64;
  const int across = ground.is_geographic() ? 1 : std::min(width_, blocks_a_side);
  const int down = ground.is_geographic() ? height_ : std::min(height_, blocks_a_side);
  for (int row = 0; row < height_; ++row) row_block_[row] = row * down / height_ * across;
  for (int column = 0; column < width_; ++column) column_block_[column] = column * across / width_;

  steps_.reserve(static_cast<std::size_t>(across) * down);
  for (int y = 0; y < down; ++y) {
    for (int x = 0; x < across; ++x) {
      const CellShape shape =
          ground.shape({(x + 0.5) * width_ / across, (y + 0.5) * height_ / down});
      Steps& block = steps_.emplace_back();
      block.area_m2 = static_cast<float>(shape.area_m2());
      for (int d = 0; d < 8; ++d) {
        block.length_m[d] =
            static_cast<float>(shape.length_m({1.0 * column_step[d], 1.0 * row_step[d]}));
      }
    }
  }
}

}  // namespace terrane
