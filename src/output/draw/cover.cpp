#include "output/draw/cover.hpp"

#include <array>
#include <bit>

#include "schema/biomes.hpp"

namespace terrane {
namespace {

/// Red, green and blue, each times the land's share, and that share; then the ice's share.
using Blend = std::uint16_t __attribute__((vector_size(16)));
using BlendSum = std::uint32_t __attribute__((vector_size(32)));
constexpr int land_lane = 3;
constexpr int ice_lane = 4;
constexpr std::uint16_t whole_share = 255;

std::array<Blend, 256> blends_by_code() {
  std::array<Blend, 256> blends{};
  for (const Category& category : biome_classes()) {
    const Colour colour = category.colour;
    if (category.code > static_cast<int>(Biome::salt_lake)) {
      blends[category.code] = Blend{colour.red, colour.green, colour.blue, whole_share};
    }
  }
  blends[static_cast<int>(Biome::sea_ice)][ice_lane] = whole_share;
  return blends;
}

Blend binomial(Blend a, Blend b, Blend c, Blend d, Blend e) { return a + e + (b + d) * 4 + c * 6; }

/// The mean over each block of codes along one row of blocks, smoothed along that row.
void blend_row(std::span<const std::uint8_t> biomes, int width, int step, Wrap wrap,
               std::span<Blend> row) {
  static const std::array<Blend, 256> blends = blends_by_code();
  const int lines = static_cast<int>(biomes.size()) / width;
  const int count = static_cast<int>(row.size());
  Array2D<Blend> means(count, 1);
  for (int block = 0; block < count; ++block) {
    const int first = block * step;
    const int last = std::min(first + step, width);
    BlendSum sum{};
    for (int line = 0; line < lines; ++line) {
      for (int column = first; column < last; ++column) {
        sum += __builtin_convertvector(blends[biomes[line * width + column]], BlendSum);
      }
    }
    const float share = 1.0F / static_cast<float>(lines * (last - first));
    for (int i = 0; i <= ice_lane; ++i) {
      means[block][i] = static_cast<std::uint16_t>(static_cast<float>(sum[i]) * share);
    }
  }
  for (int block = 0; block < count; ++block) {
    const auto at = [&](int offset) { return means.near(block + offset, 0, wrap); };
    row[block] = binomial(at(-2), at(-1), at(0), at(1), at(2));
  }
}

Cover cover_of(Blend blend) {
  constexpr int whole = whole_share * 256;
  const int land = blend[land_lane];
  Cover cover{biome_class(Biome::beach).colour};
  if (blend[ice_lane] > 0) {
    cover.sea_ice =
        static_cast<std::uint8_t>(std::min(255, blend[ice_lane] * 255 / (whole - land)));
  }
  if (land > 0) {
    const float scale = 255.0F / static_cast<float>(land);
    const auto channel = [&](int i) {
      return static_cast<std::uint8_t>(static_cast<float>(blend[i]) * scale + 0.25F);
    };
    cover.tint = {channel(0), channel(1), channel(2)};
  }
  return cover;
}

}  // namespace

Array2D<Cover> blended_cover(std::span<const std::uint8_t> biomes, int width, int height, Wrap wrap,
                             int step) {
  Array2D<Blend> rows((width + step - 1) / step, (height + step - 1) / step);
  parallel_for(rows.height, [&](int row) {
    const std::size_t lines = std::min(step, height - row * step);
    blend_row(biomes.subspan(static_cast<std::size_t>(row) * step * width, lines * width), width,
              step, wrap, {&rows.at(0, row), static_cast<std::size_t>(rows.width)});
  });
  return make_array<Cover>(rows.width, rows.height, [&](int column, int row, int) {
    const auto at = [&](int offset) {
      return rows.at(column, std::clamp(row + offset, 0, rows.height - 1));
    };
    return cover_of(binomial(at(-2), at(-1), at(0), at(1), at(2)));
  });
}

Cover sample_cover(const Array2D<Cover>& cover, Point at, Wrap wrap) {
  // The four bytes are spread over one word and interpolated together.
  constexpr std::uint64_t lanes = 0x00ff00ff00ff00ffU;
  constexpr std::uint64_t half = 0x0080008000800080U;
  const int x = floor_to_int((at.x - 0.5) * 256);
  const int y = floor_to_int((at.y - 0.5) * 256);
  const auto spread = [&](int right, int down) {
    const std::uint64_t bytes =
        std::bit_cast<std::uint32_t>(cover.near((x >> 8) + right, (y >> 8) + down, wrap));
    return (bytes | bytes << 24) & lanes;
  };
  const auto between = [](std::uint64_t from, std::uint64_t to, int share) {
    return ((from * (256 - share) + to * share + half) >> 8) & lanes;
  };
  const std::uint64_t mixed = between(between(spread(0, 0), spread(1, 0), x & 255),
                                      between(spread(0, 1), spread(1, 1), x & 255), y & 255);
  return std::bit_cast<Cover>(static_cast<std::uint32_t>(mixed | mixed >> 24));
}

}  // namespace terrane
