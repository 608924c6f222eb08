#pragma once

#include "formats/tiles/vector_tile.hpp"
#include "generate/endless/tile_mesh.hpp"
#include "generate/endless/world.hpp"
#include "schema/endless_zooms.hpp"
#include "schema/layers.hpp"
#include "schema/tiles/tileset.hpp"

namespace terrane::endless {

/// The level that a zoom shows: its edges are 3 of a vector tile's pixels long at the equator.
inline int level_at(int zoom) { return std::max(zoom - 2, 0); }

/// The tiles' layers, as the catalogue has them.
std::vector<TilesetLayer> listed_tile_layers();
const Layer& tile_layer(std::string_view name);

/// One vector tile in the making.
struct TileContext {
  const EndlessWorld& world;
  const TileMesh& mesh;
  VectorTile& tile;

  int zoom() const { return tile.detail_zoom(); }
  void add_point(std::string_view layer, std::int64_t id, Point point, NamedValues values) const;
  void add_lines(std::string_view layer, std::int64_t id, std::span<const Path> lines,
                 NamedValues values = {}) const;
};

/// Whether a zoom shows a channel. What one zoom shows, all deeper ones do, and so do the channels
/// downstream.
bool is_shown(Streamflow streamflow, int zoom);
/// The first zoom that shows a town.
int first_zoom(const EndlessWorld& world, const Node& town);
std::string town_kind(const EndlessWorld& world, const Node& town);

/// That of the main river whose basin holds a node; the small basins along shores share one.
std::int64_t watershed_id(const EndlessWorld& world, const Node& node);

/// Land, sea, lakes and their shores.
void add_waters(const TileContext& context);
/// The rings round the sea and the lakes.
std::vector<Path> water_rings(const TileMesh& mesh);
void add_biomes(const TileContext& context);
/// But not within the `cleared` rings.
void add_forests(const TileContext& context, const std::vector<Path>& cleared);
/// Regions, their borders, and watersheds.
void add_divisions(const TileContext& context);
void add_rivers(const TileContext& context);
/// A tile's patch, as fine as its rivers' banks are and as wide as they need. The deepest zooms
/// carry it on.
Patch patch_for_banks(const EndlessWorld& world, TileId id);
/// Rivers from bank to bank, where they are too wide for a line. The patch must reach half the
/// widest river past the tile.
void add_river_areas(const Patch& patch, VectorTile& tile);
/// Roads, railways, ferries and bridges.
void add_ways(const TileContext& context);
/// Streets that make one feature of `roads`, in tile coordinates.
struct StreetsAsRoad {
  Random route;
  std::vector<Path> lines;
};
/// Adds them as local roads, with their bridges.
void add_streets_as_roads(const TileContext& context, const std::vector<StreetsAsRoad>& roads);
void add_towns(const TileContext& context);
/// Those in the area that the patch was made for.
void add_peaks(const TileContext& context, const Area& area);

}  // namespace terrane::endless
