#pragma once

#include "base/random.hpp"
#include "model/climate/air_grid.hpp"

namespace terrane {

/// Gainey's whorls: bands of standing eddies that turn in alternate senses, laid over the whole
/// globe so that a regional map feels the one it lies in. East and north, m/s.
Array2D<Point> whorl_winds(const AirGrid& air, Random random);

}  // namespace terrane
