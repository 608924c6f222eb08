#pragma once

#include <string_view>

#include "formats/tiles/tile.hpp"

namespace terrane {

class TileWriter {
 public:
  virtual ~TileWriter() = default;

  /// Tiles come in the order of `tile_number`, and none is empty.
  virtual void add(TileId id, std::string_view bytes) = 0;
  /// The output is whole only once this has returned.
  virtual void close() = 0;
};

}  // namespace terrane
