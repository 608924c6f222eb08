#pragma once

#include <vector>

#include "generate/planet/crust.hpp"

namespace terrane {

/// What the landforms at a place add up to.
struct Landforms {
  double range_m = 0;   ///< Folded mountains, which noise breaks into massifs.
  double swell_m = 0;   ///< Smooth rises, and where negative, troughs.
  double plateau = 0;   ///< Above about one half, a high flat top.
  double volcanic = 0;  ///< The share of the way from the sea floor up to the surface.
  double trench_m = 0;
  double lake = 0;
};

/// An oval of ground raised or sunk. Rows of them make ranges, arcs, trenches and rifts.
struct Mound {
  Vector3 place;
  /// Its axes, each divided by its half-length on the unit sphere.
  Vector3 along;
  Vector3 across;
  Landforms effect;  ///< At its middle.
};

/// Everything that plate boundaries, hotspots and old collisions have built.
class LandformMap {
 public:
  LandformMap(const Plates& plates, const std::vector<PlateBoundary>& boundaries,
              const Crust& crust, const std::vector<Vector3>& tile_centres, Random random);

  /// `near` is a node of the crust's mesh, one of the three round `place`.
  Landforms at(Vector3 place, int near) const;

 private:
  std::vector<Mound> mounds_;
  std::vector<std::vector<int>> in_reach_;  ///< For each node of the crust's mesh.
};

}  // namespace terrane
