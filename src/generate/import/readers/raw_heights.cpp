#include "generate/import/readers/raw_heights.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <memory>

#include "terrane/error.hpp"

namespace terrane {
namespace {

struct RawSamples {
  std::shared_ptr<const std::string> bytes;
  std::size_t sample_bytes = 2;
  bool is_signed = false;
  bool is_big_endian = false;
  std::size_t width = 0;
  std::size_t height = 0;

  double at(std::size_t column, std::size_t row) const {
    const char* first = bytes->data() + (row * width + column) * sample_bytes;
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < sample_bytes; ++i)
      bits =
          bits << 8 | static_cast<unsigned char>(first[is_big_endian ? i : sample_bytes - 1 - i]);
    if (sample_bytes == 4) return std::bit_cast<float>(bits);
    return is_signed ? 1.0 * static_cast<std::int16_t>(bits) : 1.0 * bits;
  }
};

/// The mean step between neighbours, over that between samples far apart: near 0 for ground, and
/// 1 for noise. Numbers that no height has count against it, as do the steps right round 16 bits
/// that the wrong sign gives.
double noisiness(const RawSamples& raw) {
  constexpr std::size_t probes_across = 160;
  constexpr double beyond_any_value = 1e7;
  double near = 0;
  double far = 0;
  double absurd = 0;
  double wraps = 0;
  double all = 0;
  for (std::size_t row = 0; row + 1 < raw.height; row += raw.height / probes_across + 1) {
    for (std::size_t column = 0; column + 1 < raw.width; column += raw.width / probes_across + 1) {
      const double here = raw.at(column, row);
      const double step =
          std::abs(raw.at(column + 1, row) - here) + std::abs(raw.at(column, row + 1) - here);
      const double leap = 2 * std::abs(raw.at((column + raw.width / 3) % raw.width,
                                              (row + raw.height / 2) % raw.height) -
                                       here);
      const bool is_sane = step + leap < beyond_any_value && (here == 0 || std::abs(here) > 1e-20);
      ++all;
      wraps += raw.sample_bytes == 2 && step > 60'000 ? 1 : 0;
      absurd += is_sane ? 0 : 1;
      near += is_sane ? step : 0;
      far += is_sane ? leap : 0;
    }
  }
  return (far > 0 ? near / far : 0) + (0.9 * absurd + 10 * wraps) / std::max(all, 1.0);
}

}  // namespace

StoredRaster parse_raw_heights(std::string bytes, RawLayout& layout, const std::string& name) {
  constexpr double noise = 0.6;
  // A less likely layout must be clearly smoother.
  constexpr double handicap = 0.8;
  const auto held = std::make_shared<const std::string>(std::move(bytes));
  std::optional<RawSamples> best;
  RawLayout chosen;
  double least = std::numeric_limits<double>::max();
  for (const std::string& type : layout.types) {
    const std::size_t sample_bytes = type == "float32" ? 4 : type == "uint8" ? 1 : 2;
    const std::size_t count = held->size() / sample_bytes;
    const auto side = static_cast<int>(std::lround(std::sqrt(count)));
    const int width = layout.width > 0 ? layout.width : side;
    const int height = layout.width > 0 ? layout.height : side;
    if (width < 2 || height < 2 || sample_bytes * width * height != held->size()) continue;
    for (const std::string& order : layout.byte_orders) {
      const RawSamples raw{held,
                           sample_bytes,
                           type == "int16",
                           order == "big",
                           static_cast<std::size_t>(width),
                           static_cast<std::size_t>(height)};
      const double score = noisiness(raw);
      if (!(score < handicap * least)) continue;
      least = score;
      best = raw;
      chosen = {width, height, {type}, {order}};
    }
  }
  if (!best) {
    throw Error(fmt::format(
        "the {} bytes of {} do not fill {}, so it may be cut short; --raw-size and --raw-type give "
        "its layout",
        held->size(), name,
        layout.width > 0 ? fmt::format("{} by {} samples", layout.width, layout.height)
                         : "a square"));
  }
  if (least > noise && layout.types.size() > 1) {
    throw Error(name +
                " gives only noise, so it may be cut short; --raw-size and --raw-type give "
                "its layout");
  }
  layout = chosen;
  StoredRaster raster{.name = name, .width = layout.width, .height = layout.height};
  if (best->sample_bytes < 4 && !best->is_signed) {
    raster.samples = StoredRaster::Samples::shades;
    raster.white = best->sample_bytes == 1 ? 255 : 65535;
  }
  raster.quantum = best->is_signed ? 1 : 0;
  raster.read_row = [raw = *best](int, int column, int row, std::span<double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = raw.at(column + i, row);
  };
  return raster;
}

}  // namespace terrane
