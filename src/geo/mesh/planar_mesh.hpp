#pragma once

#include <vector>

#include "base/random.hpp"
#include "geo/crs/ground.hpp"
#include "geo/graph/graph.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// Polygons that tile a rectangle, with both of their graphs: centres joined across edges, and
/// corners joined along them. x runs right and y down, from 0 to `extent`.
struct PlanarMesh {
  /// Seen from its `left` polygon, an edge turns positively from `from` to `to`.
  struct Edge {
    int from = 0;
    int to = 0;
    int left = 0;
    int right = no_node;  ///< `no_node` on the rectangle's border.
  };

  Point extent;
  std::vector<Point> centres;
  std::vector<Point> corners;
  std::vector<Edge> edges;
  /// Each polygon's edges, in order round it.
  std::vector<std::vector<int>> polygon_edges;
  LinkedGraph centre_graph;
  LinkedGraph corner_graph;

  bool on_border(int corner) const;
  /// The corner at which `polygon`, going round, enters this edge of its own.
  int first_corner(int polygon, int edge) const {
    return edges[edge].left == polygon ? edges[edge].from : edges[edge].to;
  }
  /// The mean of a value over a polygon's corners.
  float polygon_mean(int polygon, const std::vector<float>& corner_values) const;
};

enum class Lattice { voronoi, hex, square };

/// The ground's proportions, with its longer side 1.
Point mesh_extent(const Ground& ground);

/// About `polygons` Voronoi polygons: of a lattice, or of random points after `lloyd_rounds`.
PlanarMesh make_planar_mesh(Lattice lattice, int polygons, Point extent, int lloyd_rounds,
                            Random random);

/// Evens out the edges' lengths by moving each inner corner to the mean of the centres round it.
/// Every polygon stays visible whole from its centre.
void improve_corners(PlanarMesh& mesh);

/// Values at the corners, interpolated onto a grid over the mesh's extent.
Array2D<float> rasterise(const PlanarMesh& mesh, const std::vector<float>& corner_values, int width,
                         int height);

}  // namespace terrane
