#include "model/climate/weather.hpp"

#include "model/climate/heat.hpp"
#include "model/climate/moisture.hpp"

namespace terrane {
namespace {

Weather simulate_season(const Geography& geography, double sun) {
  const Array2D<float> contrast_c = surface_contrast_c(geography, sun);
  Winds winds = raise_winds(geography, contrast_c, sun);
  Array2D<float> temperature_c = carry_heat(geography, contrast_c, winds, sun);
  Array2D<float> rain_mm = carry_moisture(geography, winds, temperature_c, sun);
  return {std::move(temperature_c), std::move(winds.total), std::move(rain_mm)};
}

}  // namespace

Year simulate_year(const Geography& geography) {
  Year year;
  parallel_do({[&] { year.july = simulate_season(geography, 1); },
               [&] { year.between = simulate_season(geography, 0); },
               [&] { year.january = simulate_season(geography, -1); }});
  return year;
}

}  // namespace terrane
