#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>

#include "formats/tiles/tile_writer.hpp"
#include "output/tiles/source.hpp"

namespace terrane {

enum class Container { mbtiles, pmtiles };

/// By the file's ending, in any letter case.
std::optional<Container> container_of(const std::filesystem::path& file);

/// Starts a new file. The same tiles give the same bytes.
std::unique_ptr<TileWriter> create_tile_file(const std::filesystem::path& file, Container container,
                                             const Tileset& tileset, TileContent content);

/// An MBTiles or PMTiles file as a source, which offers the one content that it holds.
class TileFile : public TileSource {
 public:
  virtual TileContent content() const = 0;
};

/// Goes by the file's first bytes, not its name. Throws Error if it is neither, or is damaged.
std::unique_ptr<TileFile> open_tile_file(const std::filesystem::path& file);

}  // namespace terrane
