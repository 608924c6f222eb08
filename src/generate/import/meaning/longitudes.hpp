#pragma once

#include "generate/import/readers/stored.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {

/// What a file's coordinates lie on.
enum class Spread { plane, part_of_globe, globe };

Box bounds(const StoredShapes& shapes);

/// Puts shapes in degrees that lie on both sides of longitude 180 side by side, east of it, unless
/// they are spread round the globe.
Spread gather_longitudes(StoredShapes& shapes);

}  // namespace terrane
