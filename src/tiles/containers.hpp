#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "core/json.hpp"
#include "tiles/tile_file.hpp"

namespace terrane {

/// Reads one kind of tile file. Errors give the cause only; the caller names the file.
class ContainerReader {
 public:
  virtual ~ContainerReader() = default;

  /// As `to_tilejson` gives it.
  virtual Json tilejson() const = 0;
  /// Empty if there is no such tile. Safe to call from several threads.
  virtual std::string read(TileId id) const = 0;
};

std::unique_ptr<ContainerReader> mbtiles_reader(const std::filesystem::path& file);
std::unique_ptr<ContainerReader> pmtiles_reader(const std::filesystem::path& file);

std::unique_ptr<TileWriter> mbtiles_writer(const std::filesystem::path& file, const Json& tilejson);
std::unique_ptr<TileWriter> pmtiles_writer(const std::filesystem::path& file, const Json& tilejson);

}  // namespace terrane
