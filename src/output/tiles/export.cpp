#include "output/tiles/export.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "output/tiles/pyramid.hpp"
#include "output/tiles/tilejson.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(digits.begin() + at, ',');
  return digits;
}

/// What must be the same in all shards of a run, by the name that a message gives it.
Json run_traits(const TileFile& part) {
  const Tileset& tileset = part.tileset();
  Json tilejson = to_tilejson(tileset, part.content());
  tilejson["terrane"].erase("shard");
  return {{"world", tileset.name + " (" + tileset.world_id + ")"},
          {"content", tilejson["description"]},
          {"encoding", tilejson["encoding"]},
          {"zoom range", fmt::format("{}-{}", tileset.zooms.min, tileset.zooms.max)},
          {"box", tilejson["terrane"]["bounds"]},
          {"number of shards", tileset.shard.count},
          {"list of layers", tilejson["vector_layers"]}};
}

void require_none_missing(const std::map<int, std::filesystem::path>& parts, int count) {
  constexpr std::size_t most_listed = 10;
  std::vector<std::string> missing;
  for (int index = 1; index <= count && missing.size() < most_listed; ++index) {
    if (!parts.contains(index)) missing.push_back(fmt::format("{}/{}", index, count));
  }
  if (missing.empty()) return;
  const std::size_t absent = count - parts.size();
  throw Error(fmt::format(
      "{} of {} shards {} missing: {}{}; make each with 'terrane tiles --shard'", absent, count,
      absent == 1 ? "is" : "are", join(missing, ", "), absent > missing.size() ? " and more" : ""));
}

/// Opens one part at a time, since there may be more of them than a process may hold open.
std::map<int, std::filesystem::path> shards_in_order(std::span<const std::filesystem::path> parts) {
  const auto first = open_tile_file(parts.front());
  const Json expected = run_traits(*first);
  std::map<int, std::filesystem::path> in_order;
  for (const std::filesystem::path& path : parts) {
    const auto part = open_tile_file(path);
    if (part->tileset().world_id.empty()) {
      throw Error(
          fmt::format("'{}' was not written by 'terrane tiles', so it is no shard", path.string()));
    }
    const Json traits = run_traits(*part);
    for (const auto& [trait, value] : traits.items()) {
      if (value == expected[trait]) continue;
      throw Error(fmt::format(
          "'{}' and '{}' differ in their {}: {} against {}; shards must come from one command, "
          "with only --shard's first number changed",
          parts.front().string(), path.string(), trait, json_text(expected[trait]),
          json_text(value)));
    }
    const Shard shard = part->tileset().shard;
    if (!in_order.emplace(shard.index, path).second) {
      throw Error(fmt::format("'{}' and '{}' are both shard {}/{}; give each shard once",
                              in_order[shard.index].string(), path.string(), shard.index,
                              shard.count));
    }
  }
  require_none_missing(in_order, first->tileset().shard.count);
  return in_order;
}

}  // namespace

void require_sensible_count(const Tileset& plan) {
  constexpr std::uint64_t most_tiles = 10'000'000;
  const std::uint64_t count = count_tiles(plan.bounds, plan.zooms, plan.shard);
  if (count <= most_tiles) return;
  throw UsageError(fmt::format(
      "zooms {}-{} make {} tiles here, and one run writes at most {}; lower --zoom, narrow --bbox, "
      "or split the work with --shard",
      plan.zooms.min, plan.zooms.max, with_commas(count), with_commas(most_tiles)));
}

std::uint64_t copy_tiles(const TileSource& source, TileContent content, const Tileset& plan,
                         TileWriter& writer, Progress& progress) {
  constexpr std::size_t batch_size = 512;
  const auto total = static_cast<double>(count_tiles(plan.bounds, plan.zooms, plan.shard));
  std::uint64_t made = 0;
  std::uint64_t written = 0;
  std::vector<TileId> batch;
  const auto flush = [&] {
    std::vector<std::string> tiles(batch.size());
    std::mutex counting;
    parallel_for(static_cast<int>(batch.size()), [&](int i) {
      tiles[i] = source.tile(content, batch[i]);
      const std::lock_guard lock(counting);
      progress.advance(static_cast<double>(++made) / total);
    });
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (tiles[i].empty()) continue;
      writer.add(batch[i], tiles[i]);
      ++written;
    }
    batch.clear();
  };
  for_each_tile(plan.bounds, plan.zooms, plan.shard, [&](TileId id) {
    batch.push_back(id);
    if (batch.size() == batch_size) flush();
  });
  flush();
  return written;
}

std::uint64_t merge_shards(std::span<const std::filesystem::path> parts,
                           const std::filesystem::path& file, Container container,
                           Progress& progress) {
  std::unique_ptr<TileWriter> writer;
  std::uint64_t written = 0;
  for (const auto& [index, path] : shards_in_order(parts)) {
    const auto part = open_tile_file(path);
    Tileset whole = part->tileset();
    progress.begin("merging", 1.0 * index / std::exchange(whole.shard, {}).count);
    if (!writer) writer = create_tile_file(file, container, whole, part->content());
    written += copy_tiles(*part, part->content(), part->tileset(), *writer, progress);
  }
  writer->close();
  return written;
}

}  // namespace terrane
