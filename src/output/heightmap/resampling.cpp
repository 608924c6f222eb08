#include "output/heightmap/resampling.hpp"

namespace terrane {
namespace {

constexpr double kernel_reach = 2;

double kernel_weight(Kernel kernel, double distance) {
  const double near = std::max(1 - std::abs(distance), 0.0);
  const double far = std::max(kernel_reach - std::abs(distance), 0.0);
  if (kernel == Kernel::b_spline) return (far * far * far - 4 * near * near * near) / 6;
  return near > 0 ? near * (1 + near * (4 - 3 * near)) / 2 : far * far * (far - 1) / 2;
}

struct Tap {
  int cell = 0;
  float weight = 0;
};

std::vector<std::vector<Tap>> taps_along(int cells, SampleRun run, Kernel kernel) {
  const double spacing = (cells - 1.0) / (run.total - 1);
  const double stretch = std::max(spacing, 1.0);
  std::vector<std::vector<Tap>> taps(run.count);
  for (int i = 0; i < run.count; ++i) {
    const double centre = (run.first + i) * spacing;
    const int last = floor_to_int(centre + kernel_reach * stretch);
    float sum = 0;
    for (int cell = floor_to_int(centre - kernel_reach * stretch) + 1; cell <= last; ++cell) {
      const auto weight = static_cast<float>(kernel_weight(kernel, (cell - centre) / stretch));
      taps[i].push_back({std::clamp(cell, 0, cells - 1), weight});
      sum += weight;
    }
    for (Tap& tap : taps[i]) tap.weight /= sum;
  }
  return taps;
}

}  // namespace

Array2D<float> sample_window(const Array2D<float>& array, SampleRun columns, SampleRun rows,
                             Kernel kernel) {
  const auto column_taps = taps_along(array.width, columns, kernel);
  const auto row_taps = taps_along(array.height, rows, kernel);
  const int left = column_taps.front().front().cell;
  const int right = column_taps.back().back().cell;
  Array2D<float> window(columns.count, rows.count);
  parallel_for(rows.count, [&](int row) {
    std::vector<float> line(right - left + 1);
    for (const Tap tap : row_taps[row]) {
      const float* source = &array.at(left, tap.cell);
      for (std::size_t i = 0; i < line.size(); ++i) line[i] += tap.weight * source[i];
    }
    for (int column = 0; column < columns.count; ++column) {
      float sum = 0;
      for (const Tap tap : column_taps[column]) sum += tap.weight * line[tap.cell - left];
      window.at(column, row) = sum;
    }
  });
  return window;
}

}  // namespace terrane
