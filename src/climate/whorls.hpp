#pragma once

#include "climate/air_grid.hpp"
#include "core/random.hpp"

namespace terrane {

/// Gainey's whorls: bands of standing eddies that turn in alternate senses, laid over the whole
/// globe so that a regional map feels the one it lies in. East and north, m/s.
Field<Point> whorl_winds(const AirGrid& air, Random random);

}  // namespace terrane
