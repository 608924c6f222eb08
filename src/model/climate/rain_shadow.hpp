#pragma once

#include "model/climate/air_grid.hpp"

namespace terrane {

/// What the mountains do to the rain: a factor above 1 where the wind climbs, and below 1 in the
/// lee of higher ground. `wind` is on the same grid. It is a mean, over three winds near that, of
///
///     (1 + 0.0018 u) / (1 + 0.0029 b / 2)^2
///
/// u is the climb from the ground upwind, up to 2,000 m, and b the highest barrier upwind in m,
/// fading over 250 km. Wide cells count less of both, as the broad weather has them already, and
/// b is never more than a third of the barrier's true height, as ranges have gaps.
Array2D<float> orographic_factor(const AirGrid& air, const Array2D<Point>& wind);

}  // namespace terrane
