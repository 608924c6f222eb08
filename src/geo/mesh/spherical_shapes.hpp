#pragma once

#include <vector>

#include "geo/geometry/vector.hpp"

namespace terrane {

/// Unit vectors joined by great circles.
using SphericalPath = std::vector<Vector3>;

// Both functions give degrees, cut at the antimeridian, with points added where a great circle
// bends on the map. Shapes that share a side on the sphere share it exactly on the map.

std::vector<Path> cut_line(const SphericalPath& line);

/// The area to the left of `rings`, each of which ends on its first point. It may hold a pole.
MultiPolygon cut_area(const std::vector<SphericalPath>& rings);

}  // namespace terrane
