#pragma once

#include <cstdint>
#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// A Web Mercator tile. Rows count from the north.
struct TileId {
  int z = 0;
  int x = 0;
  int y = 0;

  bool operator==(const TileId&) const = default;
};

/// Both ends are included.
struct ZoomRange {
  int min = 0;
  int max = 0;

  bool contains(int zoom) const { return zoom >= min && zoom <= max; }
};

inline constexpr int deepest_zoom = 24;
inline constexpr double mercator_limit_deg = 85.0511287798066;
inline constexpr double equator_m = 40'075'016.686;

/// A vector tile's side, in *tile coordinates*: x right and y down from its top left corner.
inline constexpr int tile_extent = 4096;
/// How far features run on past the tile's edge, so that wide lines join up.
inline constexpr int tile_buffer = 64;
/// MapLibre shows a vector tile this many pixels wide at the tile's own zoom.
inline constexpr int vector_tile_pixels = 512;
/// The side of a terrain or image tile.
inline constexpr int raster_tile_pixels = 256;

inline double tiles_across(int zoom) { return std::ldexp(1.0, zoom); }

/// Degrees to *map coordinates*, in which tile 0/0/0 is the unit square and y runs down. Longitude
/// is not wrapped. Latitudes past Mercator's limit fall outside the square, but stay finite.
Point lonlat_to_map(Point lonlat);
Point map_to_lonlat(Point place);

inline Point map_to_tile(Point place, TileId tile) {
  const double across = 1 << tile.z;
  return {(place.x * across - tile.x) * tile_extent, (place.y * across - tile.y) * tile_extent};
}

inline Point tile_to_map(Point place, TileId tile) {
  const double across = 1 << tile.z;
  return {(tile.x + place.x / tile_extent) / across, (tile.y + place.y / tile_extent) / across};
}

/// The tile with its buffer, in map coordinates.
Box buffered_bounds(TileId tile);

/// The map coordinates of the centre of a raster tile's pixel, which may lie outside the tile.
Point pixel_centre(TileId tile, int column, int row);

/// The tile's place in PMTiles' order: zoom after zoom, each along a Hilbert curve.
std::uint64_t tile_number(TileId tile);
TileId numbered_tile(std::uint64_t number);

}  // namespace terrane
