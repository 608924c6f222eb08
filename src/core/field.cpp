#include "core/field.hpp"

#include <array>

namespace terrane {
namespace {

std::array<float, 4> cubic_weights(float t) {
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

Field<float> transposed(const Field<float>& field) {
  return make_field<float>(field.height, field.width,
                           [&](int column, int row, int) { return field.at(row, column); });
}

// Three box filters approach a Gaussian; a part of one more cell at each end gives any deviation.
void blur_rows(Field<float>& field, double sigma, Wrap wrap) {
  constexpr int passes = 3;
  const double variance = sigma * sigma / passes;
  const int radius = floor_to_int((std::sqrt(12 * variance + 1) - 1) / 2);
  const double rim = (2 * radius + 1) * (variance - radius * (radius + 1) / 3.0) /
                     (2 * (squared(radius + 1) - variance));
  const double total = 2 * (radius + rim) + 1;
  parallel_for(field.height, [&](int row) {
    std::vector<float> padded(field.width + 2 * radius + 2);
    for (int pass = 0; pass < passes; ++pass) {
      for (int i = 0; i < std::ssize(padded); ++i)
        padded[i] = field.near(i - radius - 1, row, wrap);
      double sum = 0;
      for (int i = 1; i <= 2 * radius + 1; ++i) sum += padded[i];
      for (int column = 0; column < field.width; ++column) {
        const double ahead = padded[column + 2 * radius + 2];
        field.at(column, row) = static_cast<float>((sum + rim * (padded[column] + ahead)) / total);
        sum += ahead - padded[column + 1];
      }
    }
  });
}

}  // namespace

float sample_cubic(const Field<float>& field, Point at, Wrap wrap) {
  const int column = floor_to_int(at.x - 0.5);
  const int row = floor_to_int(at.y - 0.5);
  const auto across = cubic_weights(static_cast<float>(at.x - 0.5 - column));
  const auto down = cubic_weights(static_cast<float>(at.y - 0.5 - row));
  const bool inside = column >= 1 && row >= 1 && column + 2 < field.width && row + 2 < field.height;
  float sum = 0;
  for (int j = 0; j < 4; ++j) {
    const auto value = [&](int i) {
      return across[i] * (inside ? field.at(column + i - 1, row + j - 1)
                                 : field.near(column + i - 1, row + j - 1, wrap));
    };
    sum += down[j] * ((value(0) + value(1)) + (value(2) + value(3)));
  }
  return sum;
}

Field<float> resampled(const Field<float>& field, int width, int height, Wrap wrap) {
  if (width == field.width && height == field.height) return field;
  const std::vector<Taps> across = resampling_taps(field.width, width);
  const std::vector<Taps> down = resampling_taps(field.height, height);
  const auto rows = make_field<float>(width, field.height, [&](int column, int row, int) {
    float sum = 0;
    int source = across[column].first;
    for (const float weight : across[column].weights)
      sum += weight * field.near(source++, row, wrap);
    return sum;
  });
  Field<float> result(width, height);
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

Field<float> blurred(Field<float> field, double sigma, Wrap wrap) {
  blur_rows(field, sigma, wrap);
  field = transposed(field);
  blur_rows(field, sigma, Wrap::none);
  return transposed(field);
}

}  // namespace terrane
