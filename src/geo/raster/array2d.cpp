#include "geo/raster/array2d.hpp"

#include <array>

#include "geo/simd/kernels.hpp"

namespace terrane {
namespace {

inline std::array<float, 4> cubic_weights(float t) {
  return {((2 - t) * t - 1) * t / 2, ((3 * t - 5) * t * t + 2) / 2, ((4 - 3 * t) * t + 1) * t / 2,
          (t - 1) * t * t / 2};
}

/// The source cells that make up one target cell along one axis.
struct Taps {
  int first = 0;
  std::vector<float> weights;
};

std::vector<Taps> resampling_taps(int from, int to) {
  const double ratio = static_cast<double>(from) / to;
  const double reach = std::max(ratio, 1.0) / 2;
  std::vector<Taps> all(to);
  for (int i = 0; i < to; ++i) {
    const double low = (i + 0.5) * ratio - reach;
    const double high = (i + 0.5) * ratio + reach;
    all[i].first = floor_to_int(low);
    for (int source = all[i].first; source < high; ++source) {
      const double overlap = std::min<double>(source + 1, high) - std::max<double>(source, low);
      all[i].weights.push_back(static_cast<float>(overlap / (2 * reach)));
    }
  }
  return all;
}

/// Three box filters approach a Gaussian; a part of one more cell at each end gives any deviation.
constexpr int box_passes = 3;

simd::BoxFilter box_for(double sigma) {
  const double variance = sigma * sigma / box_passes;
  const int radius = floor_to_int((std::sqrt(12 * variance + 1) - 1) / 2);
  return {radius, (2 * radius + 1) * (variance - radius * (radius + 1) / 3.0) /
                      (2 * (squared(radius + 1) - variance))};
}

/// Blurs `lines` series of `length` values each, where `value(line, i)` refers to one.
template <class ValueAt>
void blur_lines(int lines, int length, simd::BoxFilter filter, Wrap wrap, ValueAt value) {
  constexpr std::ptrdiff_t lanes = simd::lanes;
  const int margin = filter.radius + 1;
  parallel_for((lines + simd::lanes - 1) / simd::lanes, [&](int bundle) {
    const int first = bundle * simd::lanes;
    const int used = std::min(simd::lanes, lines - first);
    std::vector<double> from(lanes * (length + 2 * margin));
    std::vector<double> to(from.size());
    const auto at = [&](std::vector<double>& series, int i) {
      return &series[lanes * (i + margin)];
    };
    // A running sum leaves rounding behind, which must not carry a result past what went in.
    float lowest = value(first, 0);
    float highest = lowest;
    for (int i = 0; i < length; ++i) {
      for (int lane = 0; lane < used; ++lane) {
        const float given = value(first + lane, i);
        at(from, i)[lane] = given;
        lowest = std::min(lowest, given);
        highest = std::max(highest, given);
      }
    }
    for (int pass = 0; pass < box_passes; ++pass) {
      for (int out = 0; out < margin; ++out) {
        const int inward = wrap == Wrap::around ? out % length : length - 1;
        std::copy_n(at(from, inward), lanes, at(from, length + out));
        std::copy_n(at(from, length - 1 - inward), lanes, at(from, -1 - out));
      }
      simd::box_filter(filter, from.data(), length, at(to, 0));
      std::swap(from, to);
    }
    for (int i = 0; i < length; ++i) {
      for (int lane = 0; lane < used; ++lane)
        value(first + lane, i) = std::clamp(static_cast<float>(at(from, i)[lane]), lowest, highest);
    }
  });
}

}  // namespace

float sample_cubic(const Array2D<float>& array, Point at, Wrap wrap) {
  const int column = floor_to_int(at.x - 0.5);
  const int row = floor_to_int(at.y - 0.5);
  const auto across = cubic_weights(static_cast<float>(at.x - 0.5 - column));
  const auto down = cubic_weights(static_cast<float>(at.y - 0.5 - row));
  const bool inside = column >= 1 && row >= 1 && column + 2 < array.width && row + 2 < array.height;
  float sum = 0;
  for (int j = 0; j < 4; ++j) {
    const auto value = [&](int i) {
      return across[i] * (inside ? array.at(column + i - 1, row + j - 1)
                                 : array.near(column + i - 1, row + j - 1, wrap));
    };
    sum += down[j] * ((value(0) + value(1)) + (value(2) + value(3)));
  }
  return sum;
}

Array2D<float> resampled(const Array2D<float>& array, int width, int height, Wrap wrap) {
  if (width == array.width && height == array.height) return array;
  const std::vector<Taps> across = resampling_taps(array.width, width);
  const std::vector<Taps> down = resampling_taps(array.height, height);
  const auto rows = make_array<float>(width, array.height, [&](int column, int row, int) {
    float sum = 0;
    int source = across[column].first;
    for (const float weight : across[column].weights)
      sum += weight * array.near(source++, row, wrap);
    return sum;
  });
  Array2D<float> result(width, height);
  parallel_for(height, [&](int row) {
    int source = down[row].first;
    for (const float weight : down[row].weights) {
      const float* values = &rows.near(0, source++, Wrap::none);
      for (int column = 0; column < width; ++column)
        result.at(column, row) += weight * values[column];
    }
  });
  return result;
}

Array2D<float> blurred(Array2D<float> array, double sigma, Wrap wrap) {
  const simd::BoxFilter filter = box_for(sigma);
  blur_lines(array.height, array.width, filter, wrap,
             [&](int row, int column) -> float& { return array.at(column, row); });
  if (array.height == 1) return array;
  blur_lines(array.width, array.height, filter, Wrap::none,
             [&](int column, int row) -> float& { return array.at(column, row); });
  return array;
}

}  // namespace terrane
