#pragma once

#include <vector>

#include "geo/mesh/spherical_mesh.hpp"

namespace terrane {

inline constexpr double planet_radius_km = 6371.0088;

struct Plate {
  int root = 0;  ///< The tile that it grew from and spins about.
  /// Drift and spin together: the plate moves at `cross(rotation, place)`, in cm/yr.
  Vector3 rotation;
  /// From -1 to 1: how much of it tends to be continent.
  double buoyancy = 0;

  Vector3 velocity(Vector3 place) const { return cross(rotation, place); }
};

struct Plates {
  std::vector<Plate> all;
  std::vector<int> of_tile;
};

/// A few major plates, grown by a random flood fill, and minor ones along their boundaries. Each
/// is in one piece. `count` is at least 2, and at most a tenth of the tiles.
Plates grow_plates(const SphericalMesh& mesh, int count, Random random);

/// The rings round every plate. A ring lists the half-edges that leave the plate; its tile corners
/// are theirs, in order, with the plate on the left.
std::vector<std::vector<int>> plate_rings(const SphericalMesh& mesh, const Plates& plates);

}  // namespace terrane
