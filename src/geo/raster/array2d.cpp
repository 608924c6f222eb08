#include "geo/raster/array2d.hpp"

#include "geo/simd/kernels.hpp"

namespace terrane {
namespace {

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
    // Each lane has bounds of its own at first, so that no comparison waits for the one before.
    std::array<float, lanes> lows;
    lows.fill(value(first, 0));
    std::array<float, lanes> highs = lows;
    for (int i = 0; i < length; ++i) {
      for (int lane = 0; lane < used; ++lane) {
        const float given = value(first + lane, i);
        at(from, i)[lane] = given;
        lows[lane] = std::min(lows[lane], given);
        highs[lane] = std::max(highs[lane], given);
      }
    }
    const float lowest = std::ranges::min(lows);
    const float highest = std::ranges::max(highs);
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
        value(first + lane, i) =
            std::min(std::max(static_cast<float>(at(from, i)[lane]), lowest), highest);
    }
  });
}

}  // namespace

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
