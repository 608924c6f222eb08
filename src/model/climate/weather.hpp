#pragma once

#include "model/climate/geography.hpp"

namespace terrane {

/// The broad weather at one time of year, on an AirGrid.
struct Weather {
  Array2D<float> temperature_c;  ///< At sea level.
  Array2D<Point> wind;           ///< East and north, m/s.
  Array2D<float> rain_mm;        ///< What a whole year of this weather would bring.
};

/// The high summer of each hemisphere, and the spring and autumn between them.
struct Year {
  Weather july;
  Weather between;
  Weather january;
};

/// Winds, and the heat and moisture that they carry, from the layout of land and sea. Each
/// season is a steady state of one layer of air: see winds.hpp, heat.hpp and moisture.hpp. Their
/// constants are fitted to Earth's climates, not measured; docs/climate.md says how well.
Year simulate_year(const Geography& geography);

}  // namespace terrane
