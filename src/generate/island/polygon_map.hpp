#pragma once

#include <vector>

#include "generate/island/shapes.hpp"
#include "geo/mesh/planar_mesh.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// Amit Patel's polygon map (2010): land, height, rivers and moisture on a mesh.
struct PolygonMap {
  PlanarMesh mesh;
  /// By polygon.
  std::vector<Surface> surface;
  /// By corner. A corner is at sea if any polygon round it is, and else in a lake if any is.
  std::vector<Surface> corner_surface;
  /// By corner, from 0 to 1.
  std::vector<float> height;
  std::vector<float> moisture;
  /// By corner: the next corner on the way to the sea, and how many rivers go that way.
  std::vector<int> downslope;
  std::vector<int> river;

  int river_volume(const PlanarMesh::Edge& edge) const;
  bool is_coastal(int polygon) const;
};

/// Cuts the shape out of the mesh, tells lakes from ocean, and raises the land by its distance
/// from the coast.
PolygonMap outline_island(PlanarMesh mesh, const IslandShape& shape);

/// Sets the heights to the order of `relief`, with Patel's distribution: much low land, few peaks.
void redistribute_heights(PolygonMap& map, const std::vector<float>& relief);

/// Runs rivers from random corners to the sea, then spreads moisture from all fresh water.
void add_fresh_water(PolygonMap& map, Random random);

}  // namespace terrane
