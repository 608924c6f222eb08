#include "formats/tiles/tile.hpp"

#include <utility>

namespace terrane {
namespace {

/// Far enough past Mercator's limit to clear any tile's buffer.
constexpr double farthest_latitude_deg = 88;

std::uint64_t tiles_above(int zoom) { return ((std::uint64_t{1} << (2 * zoom)) - 1) / 3; }

void turn_quadrant(TileId& tile, int side, int right, int down) {
  if (down != 0) return;
  if (right != 0) tile = {tile.z, side - 1 - tile.x, side - 1 - tile.y};
  std::swap(tile.x, tile.y);
}

}  // namespace

Point lonlat_to_map(Point lonlat) {
  const double latitude = std::clamp(lonlat.y, -farthest_latitude_deg, farthest_latitude_deg);
  return {lonlat.x / 360 + 0.5,
          0.5 - std::atanh(std::sin(latitude * radians_per_degree)) / (2 * pi)};
}

Point map_to_lonlat(Point place) {
  return {(place.x - 0.5) * 360,
          std::atan(std::sinh((0.5 - place.y) * 2 * pi)) / radians_per_degree};
}

Box buffered_bounds(TileId tile) {
  constexpr double far = tile_extent + tile_buffer;
  return {tile_to_map({-tile_buffer, -tile_buffer}, tile), tile_to_map({far, far}, tile)};
}

Point pixel_centre(TileId tile, int column, int row) {
  constexpr double pixel = double{tile_extent} / raster_tile_pixels;
  return tile_to_map(Point{column + 0.5, row + 0.5} * pixel, tile);
}

std::uint64_t tile_number(TileId tile) {
  std::uint64_t number = tiles_above(tile.z);
  for (int side = (1 << tile.z) / 2; side > 0; side /= 2) {
    const int right = (tile.x & side) != 0 ? 1 : 0;
    const int down = (tile.y & side) != 0 ? 1 : 0;
    number += static_cast<std::uint64_t>(side) * side * ((3 * right) ^ down);
    tile = {tile.z, tile.x & (side - 1), tile.y & (side - 1)};
    turn_quadrant(tile, side, right, down);
  }
  return number;
}

TileId numbered_tile(std::uint64_t number) {
  TileId tile;
  while (tile.z < deepest_zoom && number >= tiles_above(tile.z + 1)) ++tile.z;
  number -= tiles_above(tile.z);
  for (int side = 1; side < 1 << tile.z; side *= 2, number /= 4) {
    const int right = static_cast<int>(number / 2 % 2);
    const int down = static_cast<int>(number % 2) ^ right;
    turn_quadrant(tile, side, right, down);
    tile = {tile.z, tile.x + side * right, tile.y + side * down};
  }
  return tile;
}

}  // namespace terrane
