#pragma once

#include <functional>
#include <vector>

#include "generate/planet/plates.hpp"
#include "geo/mesh/spherical_shapes.hpp"

namespace terrane {

enum class BoundaryKind { collision, subduction, rift, ridge, transform, calm };

/// A short stretch of a plate boundary, smoothed so that it keeps no trace of the tiles.
struct Stretch {
  Vector3 place;
  Vector3 leftward;  ///< A unit vector across it, toward the left plate.
  double length_km = 0;
  double pressure = 0;  ///< How fast the plates close, in cm/yr; negative where they part.
  double shear = 0;     ///< How fast they slide past each other, in cm/yr.
  BoundaryKind kind = BoundaryKind::calm;

  Vector3 beside(double leftward_km) const {
    return normalised(place + leftward * (leftward_km / planet_radius_km));
  }
};

/// Where two plates meet, from one triple junction to the next.
struct PlateBoundary {
  int left = 0;  ///< The plate that stays on top where one sinks.
  int right = 0;
  SphericalPath corners;           ///< Of the tiles.
  std::vector<Stretch> stretches;  ///< Spread evenly over the corners.
};

/// With their stresses, but as yet no kinds.
std::vector<PlateBoundary> trace_boundaries(const SphericalMesh& mesh, const Plates& plates);

/// Gives each stretch its kind, and turns each boundary so that its lighter side is on the left.
/// `crust(place)` is positive on continents.
void classify_boundaries(std::vector<PlateBoundary>& boundaries,
                         const std::function<double(Vector3)>& crust);

}  // namespace terrane
