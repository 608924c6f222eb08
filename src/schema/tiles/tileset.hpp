#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/tiles/tile.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

class VectorTile;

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

/// The layers and fields of vector tiles: the catalogue's own, or OpenStreetMap's Shortbread 1.0.
enum class TileSchema { terrane, shortbread };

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
  TileSchema schema = TileSchema::terrane;
  /// Where terrain tiles end, if that is before `zooms` do.
  int last_terrain_zoom = deepest_zoom;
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

/// The features and heights from which tiles are made on demand: a stored or an endless world's.
/// Every function may be called from several threads at once.
class TileMaker {
 public:
  virtual ~TileMaker() = default;

  virtual const Tileset& tileset() const = 0;
  /// At most `limit` places, the best match first. `query` is valid UTF-8, trimmed and not empty.
  virtual std::vector<Place> search(std::string_view query, int limit) const = 0;
  /// Adds what meets `buffered_bounds(tile.id())`, within each layer the most important first.
  virtual void add_features(VectorTile& tile) const = 0;
  /// Metres at `pixel_centre(id, column - margin, row - margin)`, for `raster_tile_pixels` and
  /// `margin` more on every side. NaN lies outside the world; an empty array wholly so.
  virtual Array2D<float> heights(TileId id, int margin) const = 0;
  /// As `heights` with no margin, but those of the world's edge are carried on beyond it.
  virtual Array2D<float> terrain(TileId id) const { return heights(id, 0); }
  /// All that `search` can find, the more important first; nothing if they are too many to list.
  virtual std::vector<Place> places() const { return {}; }
};

}  // namespace terrane
