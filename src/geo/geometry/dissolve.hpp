#pragma once

#include "geo/geometry/vector.hpp"

namespace terrane {

/// The union of polygons that do not overlap, and have the same points wherever they touch. Their
/// outer rings are anticlockwise. It drops the edges that two share, which is much quicker
/// than an overlay; only an outline that touches itself is left to GEOS.
MultiPolygon dissolved(const MultiPolygon& coverage);

}  // namespace terrane
