#pragma once

#include <memory>

#include "schema/tiles/tileset.hpp"

namespace terrane {

/// What a tile holds: gzipped MVT, heights as PNG in either encoding, or the shaded map as PNG.
enum class TileContent { vector, terrarium, mapbox, image };

/// The zoom that holds buildings.
inline constexpr int street_zoom = 14;

/// Where tiles come from: a stored world, a tile file or the endless world.
/// Every function may be called from several threads at once.
class TileSource {
 public:
  virtual ~TileSource() = default;

  virtual const Tileset& tileset() const = 0;
  virtual bool offers(TileContent content) const = 0;
  /// The tile as it is stored and sent; empty where there is nothing to show.
  virtual std::string tile(TileContent content, TileId id) const = 0;
  /// As `TileMaker::search`.
  virtual std::vector<Place> search(std::string_view query, int limit) const = 0;
  /// As `TileMaker::places`.
  virtual std::vector<Place> places() const { return {}; }
};

/// As `TileSource::tile`.
std::string encode_tile(const TileMaker& maker, TileContent content, TileId id);

/// A source that offers every kind of tile; but no images of Shortbread's layers.
std::unique_ptr<TileSource> encoded_tiles(std::unique_ptr<TileMaker> maker);

}  // namespace terrane
