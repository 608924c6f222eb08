#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "formats/tiles/snap.hpp"
#include "formats/tiles/tile.hpp"

namespace terrane {

/// How many zooms coarser than its own a tile may be generalised for.
inline constexpr int most_coarsening = 3;

struct TileFeature {
  std::int64_t id = 0;
  /// One point, lines, or rings: each outer one followed by its holes.
  TileGeometry shape;
  std::vector<Value> values;
};

struct TileLayer {
  /// Its name, geometry type and columns.
  const Layer* definition = nullptr;
  std::vector<TileFeature> features;
};

/// Gathers the features of one tile, and clips, rounds and mends them.
///
/// Geometry is in tile coordinates and may reach any distance past the tile. A `layer` is a
/// definition that outlives this object, and `values` follow its columns. Whatever shrinks to
/// nothing is left out.
class VectorTile {
 public:
  explicit VectorTile(TileId id, int coarsening = 0) : id_(id), coarsening_(coarsening) {}

  TileId id() const { return id_; }
  /// The zoom to generalise for: the tile's own, or less once that has made too large a tile.
  int detail_zoom() const { return id_.z - coarsening_; }

  void add_point(const Layer& layer, std::int64_t id, Point point, std::vector<Value> values);
  void add_lines(const Layer& layer, std::int64_t id, std::span<const Path> lines,
                 std::vector<Value> values);
  /// The area is where the rings' winding numbers add up to more than zero: outer rings have a
  /// positive `signed_area` (clockwise on screen), holes a negative one. They may come in any
  /// order, overlap, share edges and cross themselves, so a heap of triangles gives their union.
  void add_area(const Layer& layer, std::int64_t id, std::span<const Path> rings,
                std::vector<Value> values);

  /// The layers that hold anything, in the order of first use. Every polygon is valid, and areas
  /// of one layer that shared an edge still do.
  std::vector<TileLayer> finish() &&;

  /// What has been added, clipped and rounded but not mended, for another tile's `add`.
  std::vector<TileLayer> unfinished() && { return std::move(layers_); }
  void add(const Layer& layer, TileFeature feature);

 private:
  TileId id_;
  int coarsening_;
  std::vector<TileLayer> layers_;
};

}  // namespace terrane
