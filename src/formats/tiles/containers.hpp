#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "base/json.hpp"
#include "formats/tiles/tile_writer.hpp"

namespace terrane {

/// Reads one kind of tile file. Errors give the cause only; the caller names the file.
class ContainerReader {
 public:
  virtual ~ContainerReader() = default;

  virtual Json tilejson() const = 0;
  /// Empty if there is no such tile. Safe to call from several threads.
  virtual std::string read(TileId id) const = 0;
};

std::unique_ptr<ContainerReader> mbtiles_reader(const std::filesystem::path& file);
std::unique_ptr<ContainerReader> pmtiles_reader(const std::filesystem::path& file);

std::unique_ptr<TileWriter> mbtiles_writer(const std::filesystem::path& file, const Json& tilejson);
std::unique_ptr<TileWriter> pmtiles_writer(const std::filesystem::path& file, const Json& tilejson);

}  // namespace terrane
