#pragma once

#include "climate/climate.hpp"

namespace terrane {

/// Every field spans the world's extent. "Summer" is July in the north and January in the south.
struct Atmosphere {
  Field<float> height_m;  ///< Of the ground that the rest was worked out for.
  Field<float> annual_c;  ///< The temperatures are at sea level.
  Field<float> summer_c;
  Field<float> winter_c;
  Field<float> rain_mm;
  Field<float> summer_rain_share;
  Field<float> july_share;  ///< Of the year's rain.
  Field<float> january_share;
  Field<float> latitude;
  Field<float> wind_east;
  Field<float> wind_north;
};

}  // namespace terrane
