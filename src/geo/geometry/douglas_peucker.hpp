#pragma once

#include <span>

#include "geo/geometry/vector.hpp"

namespace terrane {

/// Gives each inner point the tolerance, up to `most`, at which Douglas and Peucker's method drops
/// it. Those that `finest` drops keep the weight they have. Moving the whole line changes nothing.
void weigh_vertices(std::span<const Point> points, std::span<float> weights, float most,
                    double finest);

}  // namespace terrane
