#pragma once

#include <filesystem>
#include <span>

#include "base/progress.hpp"
#include "output/tiles/tile_file.hpp"

namespace terrane {

/// Throws UsageError, with the count, if the plan asks more tiles of one run than is sensible.
void require_sensible_count(const Tileset& plan);

/// Hands the writer every tile within the plan's bounds, zooms and shard that is not empty, and
/// returns how many there were. Advances the stage in hand.
std::uint64_t copy_tiles(const TileSource& source, TileContent content, const Tileset& plan,
                         TileWriter& writer, Progress& progress);

/// Joins the shards of one run, given in any order, into the file that an unsplit run writes.
/// Throws Error, before writing, if one is missing, repeated or from another run.
std::uint64_t merge_shards(std::span<const std::filesystem::path> parts,
                           const std::filesystem::path& file, Container container,
                           Progress& progress);

}  // namespace terrane
