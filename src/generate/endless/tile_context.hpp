#pragma once

#include "formats/tiles/vector_tile.hpp"
#include "generate/endless/tile_mesh.hpp"
#include "generate/endless/world.hpp"
#include "schema/tiles/tileset.hpp"

namespace terrane::endless {

// The zooms at which things come in.
inline constexpr int division_zoom = 2;
inline constexpr int highway_zoom = 4;
inline constexpr int trunk_zoom = 6;
inline constexpr int forest_zoom = 8;
inline constexpr int river_area_zoom = 11;
inline constexpr int bridge_zoom = 12;
inline constexpr int village_zoom = 10;
inline constexpr int last_zoom = 16;

/// The level that a zoom shows: its edges are 3 of a vector tile's pixels long at the equator.
inline int level_at(int zoom) { return std::max(zoom - 2, 0); }

/// The tiles' layers: a world folder's, with the fields that can be known from one tile.
struct TileLayers {
  Layer ocean, land, coast, lakes, lake_labels, rivers, river_areas, watersheds, biomes, forests;
  Layer regions, region_labels, borders, towns, roads, railways, bridges;

  std::vector<TilesetLayer> listed() const;
};

const TileLayers& tile_layers();

/// One vector tile in the making.
struct TileContext {
  const EndlessWorld& world;
  const TileMesh& mesh;
  VectorTile& tile;

  int zoom() const { return tile.detail_zoom(); }
};

/// Whether a zoom shows a channel. What one zoom shows, all deeper ones do.
bool is_shown(Streamflow streamflow, int zoom);
/// The first zoom that shows a town.
int first_zoom(const EndlessWorld& world, const Node& town);
std::string town_kind(const EndlessWorld& world, const Node& town);

/// That of the main river whose basin holds a node; the small basins along shores share one.
std::int64_t watershed_id(const EndlessWorld& world, const Node& node);

/// Land, sea, lakes and their shores.
void add_waters(const TileContext& context);
/// Biomes and forests.
void add_cover(const TileContext& context);
/// Regions, their borders, and watersheds.
void add_divisions(const TileContext& context);
void add_rivers(const TileContext& context);
/// Rivers from bank to bank, where they are too wide for a line. The patch must reach half the
/// widest river past the tile.
void add_river_areas(const Patch& patch, VectorTile& tile);
/// Roads, railways, ferries and bridges.
void add_ways(const TileContext& context);
void add_towns(const TileContext& context);

}  // namespace terrane::endless
