#pragma once

#include <vector>

#include "generate/planet/boundaries.hpp"

namespace terrane {

/// The broad state of the crust at one place.
struct CrustSample {
  /// Positive on continents. It changes by about 1 in 2,000 km.
  double thickness = 0;
  double ridge_km = 0;  ///< To the nearest spreading ridge, which gives the sea floor's age.
  Vector3 ridge_foot;   ///< Where on that ridge the floor was made.
  double active = 0;    ///< Near 1 beside a trench or a collision, 0 on a passive margin.

  CrustSample operator*(double factor) const {
    return {thickness * factor, ridge_km * factor, ridge_foot * factor, active * factor};
  }
  CrustSample operator+(const CrustSample& other) const {
    return {thickness + other.thickness, ridge_km + other.ridge_km, ridge_foot + other.ridge_foot,
            active + other.active};
  }
};

/// Continents and ocean basins, on a mesh of their own so that coarse tiles cannot show in them.
/// Continents lie on buoyant plates, draw back from ridges and end at trenches.
class Crust {
 public:
  /// Also classifies the boundaries, whose kinds follow from the crust beside them. `given`, if it
  /// is set, is the thickness.
  Crust(const SphericalMesh& tiles, const Plates& plates, std::vector<PlateBoundary>& boundaries,
        const std::function<double(Vector3)>& given, Random random);

  const SphericalMesh& mesh() const { return mesh_; }
  MeshPlace locate(Vector3 place) const { return locator_.locate(mesh_, place); }
  CrustSample at(const MeshPlace& place) const { return place.blend(samples_); }

 private:
  SphericalMesh mesh_;
  MeshLocator locator_;
  std::vector<CrustSample> samples_;
};

}  // namespace terrane
