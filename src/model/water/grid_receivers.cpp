#include "model/water/grid_receivers.hpp"

#include "geo/simd/kernels.hpp"

namespace terrane {
namespace {

/// Finds the receivers of runs of cells that lie clear of the grid's rim.
class RunDescender {
 public:
  RunDescender(const GridGraph& graph, const Array2D<float>& height, Jitter jitter)
      : graph_(graph),
        height_(height),
        jitter_(jitter),
        found_(height.width + simd::descent_overrun) {
    for (std::vector<float>& lengths : lengths_) lengths.assign(found_.size(), 1);
    for (std::vector<std::uint32_t>& chances : chances_) chances.resize(found_.size());
  }

  void descend(int row, int first_column, int end_column, std::vector<int>& receivers) {
    measure(row);
    simd::DescentRun run{.height = height_.cells.data(),
                         .first = row * height_.width + first_column,
                         .count = end_column - first_column,
                         .chances = {chances_[0].data(), chances_[1].data()},
                         .least = jitter_.least(),
                         .per_unit = jitter_.per_unit()};
    for (int d = 0; d < 8; ++d) run.offsets[d] = row_step[d] * height_.width + column_step[d];
    for (int d = 0; d < 4; ++d) run.lengths[d] = &lengths_[d][first_column];
    for (int i = 0; i < run.count && jitter_.strength != 0; ++i) {
      const std::uint64_t bits = jitter_.random.of(run.first + i).bits();
      chances_[0][i] = static_cast<std::uint32_t>(bits);
      chances_[1][i] = static_cast<std::uint32_t>(bits >> 32);
    }
    simd::steepest_descents(run, found_.data());
    std::copy_n(found_.begin(), run.count, receivers.begin() + run.first);
  }

 private:
  /// Rows share their measures in blocks.
  void measure(int row) {
    if (std::exchange(measured_, &graph_.steps(0, row)) == &graph_.steps(0, row)) return;
    for (int column = 0; column < height_.width; ++column) {
      const GridGraph::Steps& steps = graph_.steps(column, row);
      for (int d = 0; d < 4; ++d) lengths_[d][column] = steps.length_m[d];
    }
  }

  const GridGraph& graph_;
  const Array2D<float>& height_;
  Jitter jitter_;
  std::vector<int> found_;
  std::array<std::vector<float>, 4> lengths_;
  std::array<std::vector<std::uint32_t>, 2> chances_;
  const GridGraph::Steps* measured_ = nullptr;
};

}  // namespace

std::vector<int> grid_receivers(const GridGraph& graph, const Array2D<float>& height,
                                const Array2D<Role>& roles, Jitter jitter) {
  constexpr int rows_a_batch = 16;
  const int width = height.width;
  std::vector<int> receivers(graph.size(), no_node);
  parallel_for((height.height + rows_a_batch - 1) / rows_a_batch, [&](int batch) {
    RunDescender descender(graph, height, jitter);
    const int end_row = std::min(height.height, (batch + 1) * rows_a_batch);
    for (int row = batch * rows_a_batch; row < end_row; ++row) {
      const bool is_clear = row > 0 && (row + 2) * width <= graph.size() - simd::descent_overrun;
      const Role* role = &roles.at(0, row);
      for (int column = 0; column < width; ++column) {
        if (role[column] == Role::outlet) continue;
        if (is_clear && column > 0 && column + 1 < width) {
          const auto end =
              static_cast<int>(std::find(role + column, role + width - 1, Role::outlet) - role);
          descender.descend(row, column, end, receivers);
          column = end - 1;
        } else {
          const int cell = row * width + column;
          receivers[cell] = steepest_receiver(graph, height.cells, cell, jitter);
        }
      }
    }
  });
  return receivers;
}

}  // namespace terrane
