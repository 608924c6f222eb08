#pragma once

#include <array>
#include <vector>

#include "base/random.hpp"
#include "geo/geometry/vector.hpp"
#include "geo/graph/graph.hpp"

namespace terrane {

/// Triangles that cover the unit sphere, after Gainey. Each node is the middle of a tile of five,
/// six or seven sides, whose corners are the middles of the triangles round it.
///
/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise as seen from outside.
struct SphericalMesh {
  std::vector<Vector3> nodes;
  std::vector<int> origin;    ///< The node that each half-edge leaves.
  std::vector<int> twin;      ///< The half-edge that runs the other way.
  std::vector<int> outgoing;  ///< For each node, a half-edge that leaves it.

  int size() const { return static_cast<int>(nodes.size()); }
  int edge_count() const { return static_cast<int>(origin.size()); }
  int triangle_count() const { return edge_count() / 3; }
  static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static int previous(int edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
  int target(int edge) const { return origin[next(edge)]; }

  /// The tile corner in the triangle to the left of a half-edge.
  Vector3 corner(int edge) const {
    const int first = edge - edge % 3;
    return normalised(nodes[origin[first]] + nodes[origin[first + 1]] + nodes[origin[first + 2]]);
  }

  /// Calls `visit(half-edge)` for those that leave a node, anticlockwise.
  template <class Visit>
  void for_each_edge(int node, Visit visit) const {
    int edge = outgoing[node];
    do {
      visit(edge);
      edge = twin[previous(edge)];
    } while (edge != outgoing[node]);
  }

  /// Distances are chords of the unit sphere.
  template <class Visit>
  void for_each_neighbour(int node, Visit visit) const {
    for_each_edge(node, [&](int edge) {
      visit(target(edge), static_cast<float>(length(nodes[target(edge)] - nodes[node])));
    });
  }
};

/// A mesh of `10 * subdivisions^2 + 2` nodes, turned so that none lies on a pole. `irregularity`
/// runs from 0 (a geodesic grid) to 1 (15% of the edges rotated).
SphericalMesh make_spherical_mesh(int subdivisions, double irregularity, Random random);

/// The subdivided icosahedron alone, neither distorted nor relaxed.
SphericalMesh geodesic_mesh(int subdivisions, Random random);

/// A direction, each as likely as any other.
Vector3 random_direction(Random random);

/// A place as a blend of the three nodes round it.
struct MeshPlace {
  std::array<int, 3> nodes{};
  std::array<double, 3> weights{};

  template <class T>
  auto blend(const std::vector<T>& values) const {
    return values[nodes[0]] * weights[0] + values[nodes[1]] * weights[1] +
           values[nodes[2]] * weights[2];
  }
};

/// Finds places on one mesh in constant time.
class MeshLocator {
 public:
  explicit MeshLocator(const SphericalMesh& mesh);

  /// `mesh` is the one it was made from.
  MeshPlace locate(const SphericalMesh& mesh, Vector3 direction) const;

 private:
  int side_ = 0;
  std::vector<int> starts_;  ///< A triangle near each cell of a cube's faces.
};

}  // namespace terrane
