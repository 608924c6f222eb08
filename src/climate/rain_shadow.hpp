#pragma once

#include "climate/air_grid.hpp"

namespace terrane {

/// What the mountains do to the rain: a factor above 1 where the wind climbs, and below 1 in the
/// lee of higher ground. `wind` is on the same grid.
Field<float> orographic_factor(const AirGrid& air, const Field<Point>& wind);

}  // namespace terrane
