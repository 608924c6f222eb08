#include "output/tiles/tile_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <mutex>

#include "base/text.hpp"
#include "formats/tiles/containers.hpp"
#include "output/tiles/pyramid.hpp"
#include "output/tiles/tilejson.hpp"
#include "schema/tiles/place_index.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

std::unique_ptr<ContainerReader> reader_for(const std::filesystem::path& file) {
  if (std::filesystem::is_directory(file)) throw Error("it is a folder");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw Error(std::strerror(errno));
  std::string start(16, '\0');
  stream.read(start.data(), std::ssize(start));
  if (start.starts_with("SQLite format 3")) return mbtiles_reader(file);
  if (start.starts_with("PMTiles")) return pmtiles_reader(file);
  throw Error("it is neither MBTiles nor PMTiles");
}

template <class Work>
auto naming_the_file(const std::filesystem::path& file, Work work) {
  try {
    return work();
  } catch (const Error& failure) {
    throw Error(fmt::format("cannot read tiles from '{}': {}; 'terrane tiles' writes such files",
                            file.string(), failure.what()));
  }
}

class StoredTiles final : public TileFile {
 public:
  explicit StoredTiles(const std::filesystem::path& file) : file_(file), reader_(reader_for(file)) {
    const Json tilejson = reader_->tilejson();
    content_ = content_of(tilejson);
    tileset_ = tileset_of(tilejson);
  }

  TileContent content() const override { return content_; }
  const Tileset& tileset() const override { return tileset_; }
  bool offers(TileContent content) const override { return content == content_; }

  std::string tile(TileContent /*content*/, TileId id) const override {
    return naming_the_file(file_, [&] { return reader_->read(id); });
  }

  std::vector<Place> search(std::string_view query, int limit) const override {
    const std::lock_guard lock(indexing_);
    if (!gazetteer_) gazetteer_ = gathered_places();
    return gazetteer_->search(query, limit);
  }

 private:
  /// From the deepest zoom that can be read through in some seconds.
  PlaceIndex gathered_places() const {
    constexpr std::uint64_t most_tiles_read = 50'000;
    PlaceIndex gazetteer;
    if (content_ != TileContent::vector) return gazetteer;
    for (int zoom = tileset_.zooms.max; zoom >= tileset_.zooms.min; --zoom) {
      if (count_tiles(tileset_.bounds, {zoom, zoom}) > most_tiles_read) continue;
      for_each_tile(tileset_.bounds, {zoom, zoom}, {},
                    [&](TileId id) { gazetteer.add_tile(id, tile(content_, id), tileset_); });
      break;
    }
    return gazetteer;
  }

  std::filesystem::path file_;
  std::unique_ptr<ContainerReader> reader_;
  TileContent content_ = TileContent::vector;
  Tileset tileset_;
  mutable std::mutex indexing_;
  mutable std::optional<PlaceIndex> gazetteer_;
};

}  // namespace

std::optional<Container> container_of(const std::filesystem::path& file) {
  const std::string ending = lower_case(file.extension().string());
  if (ending == ".mbtiles") return Container::mbtiles;
  if (ending == ".pmtiles") return Container::pmtiles;
  return std::nullopt;
}

std::unique_ptr<TileWriter> create_tile_file(const std::filesystem::path& file, Container container,
                                             const Tileset& tileset, TileContent content) {
  const Json tilejson = to_tilejson(tileset, content);
  return container == Container::mbtiles ? mbtiles_writer(file, tilejson)
                                         : pmtiles_writer(file, tilejson);
}

std::unique_ptr<TileFile> open_tile_file(const std::filesystem::path& file) {
  return naming_the_file(file, [&] { return std::make_unique<StoredTiles>(file); });
}

}  // namespace terrane
