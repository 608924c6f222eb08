#pragma once

#include <array>

#include "climate/air_grid.hpp"
#include "core/random.hpp"

namespace terrane {

/// The broad weather at one time of year, on an AirGrid.
struct Weather {
  Field<float> temperature_c;  ///< At sea level.
  Field<Point> wind;           ///< East and north, m/s.
  Field<float> rain_mm;        ///< What a whole year of this weather would bring.
};

/// The high summer of each hemisphere, and the spring and autumn between them.
struct Year {
  Weather july;
  Weather between;
  Weather january;
};

/// Winds, and the heat and moisture that they carry, from the lie of land and sea.
/// `zonal_c` is each cell's mean annual temperature at sea level by its latitude alone.
Year simulate_year(const AirGrid& air, const Field<float>& zonal_c, double tilt_deg, Random random);

}  // namespace terrane
