#include "model/settlement/habitability.hpp"

#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

constexpr Ramp habitable_by_summer_c{7, 16};
constexpr Ramp habitable_by_annual_c{-7, 5, 0.25, 1.0};
constexpr Ramp watered_by_wetness{0.08, 0.55};
constexpr Ramp watered_by_m3s{5, 200};
constexpr double desert_habitability = 0.03;
constexpr double half_worth_grade = 0.09;

}  // namespace

double habitability(const LocalClimate& climate, double river_m3s) {
  const double wetness = climate.rain_mm / potential_evaporation_mm(climate);
  const double watered = std::max(watered_by_wetness(wetness), watered_by_m3s(river_m3s));
  return habitable_by_summer_c(climate.summer_c) * habitable_by_annual_c(climate.annual_c) *
         mix(desert_habitability, 1.0, watered);
}

double levelness(double grade) { return 1 / (1 + squared(grade / half_worth_grade)); }

}  // namespace terrane
