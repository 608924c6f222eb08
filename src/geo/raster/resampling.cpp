#include "geo/raster/resampling.hpp"

#include <array>

namespace terrane {

namespace {

/// Catmull-Rom's weights of four cells in a row, at a share `t` of the way between the middle two.
inline std::array<float, 4> cubic_weights(float t) {
  return {((2 - t) * t - 1) * t / 2, ((3 * t - 5) * t * t + 2) / 2, ((4 - 3 * t) * t + 1) * t / 2,
          (t - 1) * t * t / 2};
}

/// How far a kernel reaches from a sample, in cells, when it is `stretch` cells wide.
double kernel_reach(Kernel kernel, double stretch) {
  if (kernel == Kernel::box) return (stretch + 1) / 2;
  return kernel == Kernel::triangle ? stretch : 2 * stretch;
}

double kernel_weight(Kernel kernel, double distance, double stretch) {
  const double inside = std::max(kernel_reach(kernel, stretch) - distance, 0.0);
  if (kernel == Kernel::box) return std::min(inside, 1.0);
  if (kernel == Kernel::triangle) return inside;
  const double far = inside / stretch;
  const double near = std::max(far - 1, 0.0);
  if (kernel == Kernel::b_spline) return (far * far * far - 4 * near * near * near) / 6;
  return near > 0 ? cubic_weights(static_cast<float>(near))[2]
                  : cubic_weights(static_cast<float>(far))[3];
}

}  // namespace

std::vector<Taps> taps_along(SampleRun run, Kernel kernel) {
  const double stretch = std::max(run.spacing, 1.0);
  const double reach = kernel_reach(kernel, stretch);
  std::vector<Taps> all(run.count);
  for (int i = 0; i < run.count; ++i) {
    const double centre = run.origin + (run.first + i) * run.spacing;
    Taps& taps = all[i];
    taps.first = floor_to_int(centre + 0.5 - reach);
    float total = 0;
    for (int cell = taps.first; cell + 0.5 < centre + reach; ++cell) {
      total += taps.weights.emplace_back(
          static_cast<float>(kernel_weight(kernel, std::abs(cell + 0.5 - centre), stretch)));
    }
    for (float& weight : taps.weights) weight /= total;
  }
  return all;
}

Array2D<float> convolved(std::span<const float> cells, int width, Wrap wrap,
                         std::span<const Taps> columns, std::span<const Taps> rows) {
  const int height = static_cast<int>(cells.size()) / width;
  // A planet's row is taken whole, as the samples may reach across the seam.
  const bool whole = wrap == Wrap::around;
  const int last = columns.back().first + static_cast<int>(columns.back().weights.size());
  const int left = whole ? 0 : std::clamp(columns.front().first, 0, width - 1);
  const int right = whole ? width : std::clamp(last, left + 1, width);
  Array2D<float> samples(static_cast<int>(columns.size()), static_cast<int>(rows.size()));
  parallel_for(samples.height, [&](int row) {
    Array2D<float> line(right - left, 1);
    int source = rows[row].first;
    for (const float weight : rows[row].weights) {
      const float* values = &cells[std::clamp(source++, 0, height - 1) * width + left];
      for (int column = 0; column < line.width; ++column) line[column] += weight * values[column];
    }
    for (int column = 0; column < samples.width; ++column) {
      float sum = 0;
      source = columns[column].first - left;
      const std::vector<float>& weights = columns[column].weights;
      if (source >= 0 && source + std::ssize(weights) <= line.width) {
        for (const float weight : weights) sum += weight * line[source++];
      } else {
        for (const float weight : weights) sum += weight * line.near(source++, 0, wrap);
      }
      samples.at(column, row) = sum;
    }
  });
  return samples;
}

[[gnu::flatten]] float sample_cubic(const Array2D<float>& array, Point at, Wrap wrap) {
  const int column = floor_to_int(at.x - 0.5);
  const int row = floor_to_int(at.y - 0.5);
  const auto across = cubic_weights(static_cast<float>(at.x - 0.5 - column));
  const auto down = cubic_weights(static_cast<float>(at.y - 0.5 - row));
  const auto blend = [&](auto value) {
    const auto along = [&](int j) {
      return down[j] * ((across[0] * value(0, j) + across[1] * value(1, j)) +
                        (across[2] * value(2, j) + across[3] * value(3, j)));
    };
    return 0 + along(0) + along(1) + along(2) + along(3);
  };
  if (column < 1 || row < 1 || column + 2 >= array.width || row + 2 >= array.height)
    return blend([&](int i, int j) { return array.near(column + i - 1, row + j - 1, wrap); });
  const float* corner = &array.at(column - 1, row - 1);
  const std::ptrdiff_t width = array.width;
  return blend([&](int i, int j) { return corner[j * width + i]; });
}

Array2D<float> resampled(const Array2D<float>& array, int width, int height, Wrap wrap) {
  if (width == array.width && height == array.height) return array;
  const auto taps = [](double from, int to) {
    return taps_along({from / to / 2, from / to, 0, to}, Kernel::box);
  };
  return convolved(array.cells, array.width, wrap, taps(array.width, width),
                   taps(array.height, height));
}

}  // namespace terrane
