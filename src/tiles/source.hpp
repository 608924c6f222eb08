#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/field.hpp"
#include "tiles/tile.hpp"

namespace terrane {

class VectorTile;

/// What a tile holds: gzipped MVT, heights as PNG in either encoding, or the shaded map as PNG.
enum class TileContent { vector, terrarium, mapbox, image };

/// One layer of the vector tiles.
struct TilesetLayer {
  std::string name;
  std::vector<Column> columns;
  int min_zoom = 0;
};

/// Part `index`, counted from 1, of a run that was split in `count`.
struct Shard {
  int index = 1;
  int count = 1;
};

/// What is known of a set of tiles as a whole.
struct Tileset {
  std::string name;
  /// The same for two tilesets only if they show the same world.
  std::string world_id;
  /// In degrees. The east side lies past 180 where the tiles cross the antimeridian.
  Box bounds{{-180, -mercator_limit_deg}, {180, mercator_limit_deg}};
  ZoomRange zooms;
  /// Where villages and local roads come in. The style's widths and sizes follow it.
  int village_zoom = 0;
  /// Whether the world is a whole planet.
  bool globe = false;
  std::vector<TilesetLayer> layers;
  Shard shard;
  /// How deep the sea is that surrounds the world; 0 if land reaches its edge. Tile files do not
  /// keep it.
  double surrounding_depth_m = 0;
};

/// Something that can be found by name.
struct Place {
  std::string name;
  /// Such as "village", "peak" or "river".
  std::string kind;
  Point lonlat;
  /// A zoom that shows it well.
  int zoom = 0;
};

/// Where tiles come from: a stored world, a tile file or the endless world.
/// Every function may be called from several threads at once.
class TileSource {
 public:
  virtual ~TileSource() = default;

  virtual const Tileset& tileset() const = 0;
  virtual bool offers(TileContent content) const = 0;
  /// The tile as it is stored and sent; empty where there is nothing to show.
  virtual std::string tile(TileContent content, TileId id) const = 0;
  /// At most `limit` places, the best match first. `query` is valid UTF-8, trimmed and not empty.
  virtual std::vector<Place> search(std::string_view query, int limit) const = 0;
};

/// A source that makes every kind of tile on demand, from features and heights.
class TileMaker : public TileSource {
 public:
  bool offers(TileContent /*content*/) const final { return true; }
  std::string tile(TileContent content, TileId id) const final;

  /// Adds what meets `buffered_bounds(tile.id())`, within each layer the most important first.
  virtual void add_features(VectorTile& tile) const = 0;
  /// Metres at `pixel_centre(id, column - margin, row - margin)`, for `raster_tile_pixels` and
  /// `margin` more on every side. NaN lies outside the world; an empty field wholly so.
  virtual Field<float> heights(TileId id, int margin) const = 0;
};

}  // namespace terrane
