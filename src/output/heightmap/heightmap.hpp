#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "terrane/terrane.hpp"

namespace terrane {

enum class HeightFormat { png, r16 };

inline constexpr int most_tile_samples = 16385;
inline constexpr int most_tiles_across = 64;

/// The heights that the values 0 and 65535 stand for.
struct HeightRange {
  double low_m = 0;
  double high_m = 0;
};

struct HeightmapRequest {
  HeightFormat format = HeightFormat::png;
  /// Samples of each tile: on its long side, or on both sides. Empty keeps the world's own detail.
  std::vector<int> size;
  /// Along each side. Neighbours share their border samples.
  int tiles = 1;
  /// Left out, that of the world's cells.
  std::optional<HeightRange> height_range;
  /// Also write, for each biome, its share of every sample as an 8-bit PNG.
  bool weights = false;
  /// Lower the ground under lakes and rivers, and also write the water's mask and surface.
  bool beds = false;
};

/// Writes 16-bit heights for a game engine as `file`, or as tiles named after it, and the scale to
/// enter as `file` + ".json". No file appears until all are whole. Needs the `dem`, for weights
/// the `biome` raster, and for beds that and the `rivers`. Returns the files, that one last.
std::vector<std::filesystem::path> write_heightmap(const World& world,
                                                   const HeightmapRequest& request,
                                                   const std::filesystem::path& file,
                                                   IfExists if_exists, const Options& options);

}  // namespace terrane
