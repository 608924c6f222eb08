#pragma once

#include "model/climate/climate.hpp"

namespace terrane {

/// Every array spans the world's extent. "Summer" is July in the north and January in the south.
struct Atmosphere {
  Array2D<float> height_m;  ///< Of the ground that the rest was worked out for.
  Array2D<float> annual_c;  ///< The temperatures are at sea level.
  Array2D<float> summer_c;
  Array2D<float> winter_c;
  Array2D<float> rain_mm;
  Array2D<float> summer_rain_share;
  Array2D<float> july_share;  ///< Of the year's rain.
  Array2D<float> january_share;
  Array2D<float> latitude;
  Array2D<float> wind_east;
  Array2D<float> wind_north;
};

}  // namespace terrane
