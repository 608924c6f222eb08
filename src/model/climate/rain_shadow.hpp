#pragma once

#include "model/climate/air_grid.hpp"

namespace terrane {

/// What the mountains do to the rain: a factor above 1 where the wind climbs, and below 1 in the
/// lee of higher ground. `wind` is on the same grid.
Array2D<float> orographic_factor(const AirGrid& air, const Array2D<Point>& wind);

}  // namespace terrane
