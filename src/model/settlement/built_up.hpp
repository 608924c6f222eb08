#pragma once

#include "geo/geometry/vector.hpp"

namespace terrane {

/// The land that a town covers, with its parks and industry:
///
///   area = people / density,  density = 2,200 (people / 500)^0.13 a km2, from 1,500 to 7,000
///
/// So a village of 500 has 22 people a hectare, and a city of a million 59.
inline double built_up_m2(double population) {
  return 1e6 * population / std::clamp(2200 * std::pow(population / 500, 0.13), 1500.0, 7000.0);
}

/// That of a circle of this area.
inline double built_up_radius_m(std::int64_t population) {
  return std::sqrt(built_up_m2(static_cast<double>(population)) / pi);
}

}  // namespace terrane
