#include "generate/import/meaning/source_raster.hpp"

namespace terrane {
namespace {

struct ChannelMix {
  decltype(StoredRaster::read_row) read_row;
  std::vector<double> weights;
  double offset = 0;
  std::vector<double> blanks;

  /// Returns whether it met a blank.
  bool read_pixels(int column, int row, std::vector<double>& values) const {
    constexpr double beyond_any_height = 1e9;
    std::vector<double> stored(values.size());
    std::ranges::fill(values, offset);
    for (int channel = 0; channel < std::ssize(weights); ++channel) {
      read_row(channel, column, row, stored);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] += weights[channel] * stored[i];
    }
    bool met_blank = false;
    for (double& value : values) {
      if (!(std::abs(value) > beyond_any_height) && std::ranges::count(blanks, value) == 0)
        continue;
      value = void_value;
      met_blank = true;
    }
    return met_blank;
  }

  /// A cell is void where most of its pixels are.
  Reading operator()(Excerpt part) const {
    Reading reading{Array2D<float>(part.columns(), part.rows())};
    std::vector<double> pixels(part.width);
    for (int row = 0; row < part.rows(); ++row) {
      std::vector<double> sum(part.columns());
      std::vector<int> known(part.columns());
      const int lines = std::min(part.step, part.height - row * part.step);
      for (int line = 0; line < lines; ++line) {
        reading.has_unmarked_voids |=
            read_pixels(part.column, part.row + row * part.step + line, pixels);
        for (int i = 0; i < part.width; ++i) {
          if (std::isnan(pixels[i])) continue;
          sum[i / part.step] += pixels[i];
          ++known[i / part.step];
          reading.lowest = std::min(reading.lowest, static_cast<float>(pixels[i]));
          reading.highest = std::max(reading.highest, static_cast<float>(pixels[i]));
        }
      }
      for (int column = 0; column < part.columns(); ++column) {
        const int all = lines * std::min(part.step, part.width - column * part.step);
        reading.values.at(column, row) =
            2 * known[column] >= all ? static_cast<float>(sum[column] / known[column]) : void_value;
      }
    }
    return reading;
  }
};

}  // namespace

SourceRaster weighted_source(StoredRaster stored, std::vector<double> weights, double offset,
                             std::vector<double> blanks) {
  ChannelMix channels{std::move(stored.read_row), std::move(weights), offset, std::move(blanks)};
  stored.read_row = nullptr;
  const double quantum = stored.quantum;
  return {.file = std::move(stored), .quantum = quantum, .read = std::move(channels)};
}

SourceRaster plain_source(StoredRaster stored) {
  if (stored.samples == StoredRaster::Samples::measures) {
    std::vector<double> blanks{-9999, -32767, -32768, -99999, -999999, 32767, 65535};
    if (stored.is_scaled) blanks.clear();
    return weighted_source(std::move(stored), {1}, 0, std::move(blanks));
  }
  const double shade = 1 / stored.white;
  const Vector3 luma = luma_weights * shade;
  std::vector<double> weights{shade};
  if (stored.channels() == 3) weights = {luma.x, luma.y, luma.z};
  SourceRaster source = weighted_source(std::move(stored), std::move(weights), 0, {});
  source.content = SourceRaster::Content::picture;
  source.quantum = shade;
  return source;
}

Excerpt survey_excerpt(const SourceRaster& source) {
  constexpr int most_cells_across = 1536;
  const StoredRaster& file = source.file;
  const int step = (std::max(file.width, file.height) - 1) / most_cells_across + 1;
  return {0, 0, file.width, file.height, step};
}

}  // namespace terrane
