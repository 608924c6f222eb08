// PMTiles 3. The header and root directory get the first 16 KB, so that tiles can stream out behind
// them; the metadata and the leaf directories follow the tiles.
#include <bit>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <map>
#include <mutex>
#include <protozero/buffer_string.hpp>
#include <protozero/varint.hpp>
#include <unordered_map>

#include "formats/files/gzip.hpp"
#include "formats/tiles/containers.hpp"
#include "formats/tiles/metadata.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

static_assert(std::endian::native == std::endian::little, "the header is copied as it lies");

enum class PmCompression : std::uint8_t { none = 1, gzip = 2 };
enum class PmTileType : std::uint8_t { mvt = 1, png = 2, jpeg = 3, webp = 4 };

#pragma pack(push, 1)
struct PmSection {
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
};

struct PmHeader {
  char magic[7] = {'P', 'M', 'T', 'i', 'l', 'e', 's'};
  std::uint8_t version = 3;
  PmSection root;
  PmSection metadata;
  PmSection leaves;
  PmSection tiles;
  std::uint64_t addressed_tiles = 0;
  std::uint64_t tile_entries = 0;
  std::uint64_t tile_contents = 0;
  std::uint8_t clustered = 1;
  PmCompression internal_compression = PmCompression::gzip;
  PmCompression tile_compression = PmCompression::none;
  PmTileType tile_type = PmTileType::png;
  std::uint8_t min_zoom = 0;
  std::uint8_t max_zoom = 0;
  std::int32_t bounds[4] = {};
  std::uint8_t centre_zoom = 0;
  std::int32_t centre[2] = {};
};
#pragma pack(pop)
static_assert(sizeof(PmHeader) == 127);

constexpr std::size_t pm_front_bytes = 16'384;
constexpr double pm_steps_per_degree = 1e7;

struct PmEntry {
  std::uint64_t tile = 0;
  std::uint64_t offset = 0;
  std::uint32_t length = 0;
  /// How many tiles in a row have this content; 0 points to a leaf directory.
  std::uint32_t run = 0;
};

std::string packed_directory(std::span<const PmEntry> entries) {
  std::string bytes;
  const auto put = [&](std::uint64_t value) { protozero::add_varint_to_buffer(&bytes, value); };
  put(entries.size());
  std::uint64_t previous = 0;
  for (const PmEntry& entry : entries) put(entry.tile - std::exchange(previous, entry.tile));
  for (const PmEntry& entry : entries) put(entry.run);
  for (const PmEntry& entry : entries) put(entry.length);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const bool follows =
        i > 0 && entries[i].offset == entries[i - 1].offset + entries[i - 1].length;
    put(follows ? 0 : entries[i].offset + 1);
  }
  return gzipped(bytes);
}

std::vector<PmEntry> parsed_directory(std::string_view bytes) try {
  const char* cursor = bytes.data();
  const auto take = [&] { return protozero::decode_varint(&cursor, bytes.data() + bytes.size()); };
  std::vector<PmEntry> entries(std::min<std::uint64_t>(take(), bytes.size()));
  std::uint64_t tile = 0;
  for (PmEntry& entry : entries) entry.tile = tile += take();
  for (PmEntry& entry : entries) entry.run = take();
  for (PmEntry& entry : entries) entry.length = take();
  std::uint64_t following = 0;
  for (PmEntry& entry : entries) {
    const std::uint64_t stored = take();
    entry.offset = stored == 0 ? following : stored - 1;
    following = entry.offset + entry.length;
  }
  return entries;
} catch (const protozero::exception&) {
  throw Error("a directory is damaged");
}

/// The root directory and the leaves, with as few entries a leaf as lets the root fit.
std::pair<std::string, std::string> packed_directories(std::span<const PmEntry> entries) {
  constexpr std::size_t smallest_leaf = 4096;
  constexpr std::size_t root_bytes = pm_front_bytes - sizeof(PmHeader);
  if (entries.size() <= smallest_leaf) {
    std::string root = packed_directory(entries);
    if (root.size() <= root_bytes) return {root, ""};
  }
  for (std::size_t leaf_size = smallest_leaf;; leaf_size *= 2) {
    std::vector<PmEntry> pointers;
    std::string leaves;
    for (std::size_t first = 0; first < entries.size(); first += leaf_size) {
      const std::string leaf =
          packed_directory(entries.subspan(first, std::min(leaf_size, entries.size() - first)));
      pointers.push_back(
          {entries[first].tile, leaves.size(), static_cast<std::uint32_t>(leaf.size())});
      leaves += leaf;
    }
    std::string root = packed_directory(pointers);
    if (root.size() <= root_bytes) return {root, leaves};
  }
}

PmHeader header_for(const Json& tilejson) {
  const auto steps = [](double degrees) {
    return static_cast<std::int32_t>(std::lround(degrees * pm_steps_per_degree));
  };
  PmHeader header;
  if (tilejson["format"] == "pbf") {
    header.tile_type = PmTileType::mvt;
    header.tile_compression = PmCompression::gzip;
  }
  header.min_zoom = tilejson["minzoom"].get<std::uint8_t>();
  header.max_zoom = tilejson["maxzoom"].get<std::uint8_t>();
  for (int i = 0; i < 4; ++i) header.bounds[i] = steps(tilejson["bounds"][i]);
  for (int i = 0; i < 2; ++i) header.centre[i] = steps(tilejson["center"][i]);
  header.centre_zoom = tilejson["center"][2].get<std::uint8_t>();
  return header;
}

class PmtilesWriter final : public TileWriter {
 public:
  PmtilesWriter(const std::filesystem::path& file, const Json& tilejson)
      : stream_(file, std::ios::binary),
        header_(header_for(tilejson)),
        metadata_(gzipped(json_text(tilejson))) {
    append(std::string(pm_front_bytes, '\0'));
    header_.tiles.offset = pm_front_bytes;
  }

  void add(TileId id, std::string_view bytes) override {
    const PmEntry entry{tile_number(id), offset_of(bytes), static_cast<std::uint32_t>(bytes.size()),
                        1};
    ++header_.addressed_tiles;
    if (!entries_.empty() && entries_.back().offset == entry.offset &&
        entries_.back().tile + entries_.back().run == entry.tile) {
      ++entries_.back().run;
    } else {
      entries_.push_back(entry);
    }
  }

  void close() override {
    const auto [root, leaves] = packed_directories(entries_);
    header_.tile_entries = entries_.size();
    header_.tiles.length = written_ - pm_front_bytes;
    header_.metadata = append(metadata_);
    header_.leaves = append(leaves);
    header_.root = {sizeof(PmHeader), root.size()};
    stream_.seekp(0);
    append({reinterpret_cast<const char*>(&header_), sizeof(PmHeader)});
    append(root);
    stream_.close();
    check();
  }

 private:
  void check() const {
    if (!stream_) throw Error(std::string("cannot write the tiles: ") + std::strerror(errno));
  }

  PmSection append(std::string_view bytes) {
    stream_.write(bytes.data(), std::ssize(bytes));
    check();
    return {std::exchange(written_, written_ + bytes.size()), bytes.size()};
  }

  /// Writes a tile unless it repeats an earlier one. Only small ones do, such as open sea.
  std::uint64_t offset_of(std::string_view bytes) {
    constexpr std::size_t largest_repeated = 2048;
    constexpr std::size_t most_remembered = 50'000;
    const std::uint64_t offset = written_ - pm_front_bytes;
    if (bytes.size() <= largest_repeated) {
      if (offsets_.size() == most_remembered) offsets_.clear();
      const auto [known, is_new] = offsets_.try_emplace(std::string(bytes), offset);
      if (!is_new) return known->second;
    }
    append(bytes);
    ++header_.tile_contents;
    return offset;
  }

  std::ofstream stream_;
  std::uint64_t written_ = 0;
  PmHeader header_;
  std::string metadata_;
  std::vector<PmEntry> entries_;
  std::unordered_map<std::string, std::uint64_t> offsets_;
};

class PmtilesReader final : public ContainerReader {
 public:
  explicit PmtilesReader(const std::filesystem::path& file)
      : stream_(file, std::ios::binary), size_(std::filesystem::file_size(file)) {
    std::memcpy(&header_, bytes_of({0, sizeof(PmHeader)}).data(), sizeof(PmHeader));
    if (header_.version != PmHeader().version) throw Error("only PMTiles version 3 is read");
    if (std::max(header_.internal_compression, header_.tile_compression) > PmCompression::gzip) {
      throw Error("it is compressed with something other than gzip");
    }
    for (const PmSection section :
         {header_.root, header_.metadata, header_.leaves, header_.tiles}) {
      require_within(section);
    }
  }

  Json tilejson() const override {
    const std::lock_guard lock(mutex_);
    Json json = parse_metadata(unpacked(header_.metadata));
    if (!json.is_object()) throw Error("its metadata is not a JSON object");
    json["format"] = header_.tile_type == PmTileType::mvt    ? "pbf"
                     : header_.tile_type == PmTileType::png  ? "png"
                     : header_.tile_type == PmTileType::jpeg ? "jpg"
                     : header_.tile_type == PmTileType::webp ? "webp"
                                                             : "another";
    json["minzoom"] = header_.min_zoom;
    json["maxzoom"] = header_.max_zoom;
    const auto side = [&](int i) { return header_.bounds[i] / pm_steps_per_degree; };
    json["bounds"] = {side(0), side(1), side(2), side(3)};
    return json;
  }

  std::string read(TileId id) const override {
    constexpr int deepest_directory = 4;
    const std::uint64_t number = tile_number(id);
    const std::lock_guard lock(mutex_);
    PmSection place = header_.root;
    for (int depth = 0; depth < deepest_directory; ++depth) {
      const std::vector<PmEntry>& entries = directory_at(place);
      const auto after = std::partition_point(entries.begin(), entries.end(),
                                              [&](const PmEntry& e) { return e.tile <= number; });
      if (after == entries.begin()) return {};
      const PmEntry entry = after[-1];
      if (entry.run > 0) {
        if (number - entry.tile >= entry.run) return {};
        return bytes_of({header_.tiles.offset + entry.offset, entry.length});
      }
      place = {header_.leaves.offset + entry.offset, entry.length};
    }
    throw Error("its directories are nested too deeply");
  }

 private:
  void require_within(PmSection section) const {
    if (section.offset > size_ || section.length > size_ - section.offset) {
      throw Error("it is cut short");
    }
  }

  std::string bytes_of(PmSection section) const {
    require_within(section);
    std::string bytes(section.length, '\0');
    stream_.clear();
    stream_.seekg(static_cast<std::streamoff>(section.offset));
    if (!stream_.read(bytes.data(), std::ssize(bytes))) throw Error("it is cut short");
    return bytes;
  }

  std::string unpacked(PmSection section) const {
    const std::string bytes = bytes_of(section);
    return header_.internal_compression == PmCompression::gzip ? gunzipped(bytes) : bytes;
  }

  const std::vector<PmEntry>& directory_at(PmSection section) const {
    constexpr std::size_t most_directories_kept = 256;
    const std::uint64_t offset = section.offset;
    if (!directories_.contains(offset)) {
      if (directories_.size() == most_directories_kept) directories_.clear();
      directories_.emplace(offset, parsed_directory(unpacked(section)));
    }
    return directories_.at(offset);
  }

  mutable std::mutex mutex_;
  mutable std::ifstream stream_;
  mutable std::map<std::uint64_t, std::vector<PmEntry>> directories_;
  std::uint64_t size_;
  PmHeader header_;
};

}  // namespace

std::unique_ptr<ContainerReader> pmtiles_reader(const std::filesystem::path& file) {
  return std::make_unique<PmtilesReader>(file);
}

std::unique_ptr<TileWriter> pmtiles_writer(const std::filesystem::path& file,
                                           const Json& tilejson) {
  return std::make_unique<PmtilesWriter>(file, tilejson);
}

}  // namespace terrane
