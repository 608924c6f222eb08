#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "formats/tiles/vector_tile.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "output/tiles/significance.hpp"

namespace terrane {

/// A layer of a stored world, laid on the map.
struct MapLayer {
  /// Its features' geometry is not used.
  Layer layer;
  /// In the order of their features.
  std::vector<MapPath> paths;
  /// For each feature, the zoom at which it comes in.
  std::vector<int> min_zooms;
};

/// How far a simplified path may stray at a zoom, in map units. The top zoom is held closer,
/// because viewers enlarge it.
double map_tolerance(int zoom, int top_zoom);

/// Cuts tiles from a layer, simplifying and indexing it for each zoom when that is first asked for.
class LayerCutter {
 public:
  /// The paths have been weighed. Every feature is present from `top_zoom` on.
  LayerCutter(MapLayer source, int top_zoom);

  const MapLayer& source() const { return source_; }
  void add_to(VectorTile& tile) const;

 private:
  struct Piece {
    int feature = 0;
    Path points;
    Box box;
    /// Over runs of `run_length` segments.
    BoxTree runs;
  };
  struct Level {
    std::once_flag built;
    std::vector<Piece> pieces;
    SpatialIndex index;
  };
  static constexpr std::size_t run_length = 16;

  const Level& level(int zoom) const;
  std::vector<Piece> pieces_at(int zoom) const;
  static Path path_near(const Piece& piece, int turn, TileId tile);
  void add_feature_to(VectorTile& tile, int index, const std::vector<Path>& paths) const;

  MapLayer source_;
  int top_zoom_;
  std::unique_ptr<Level[]> levels_;
};

}  // namespace terrane
