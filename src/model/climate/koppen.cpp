#include "model/climate/koppen.hpp"

namespace terrane {
namespace {

// Where each group starts in the table.
constexpr int first_tropical = 1;
constexpr int first_arid = 4;
constexpr int first_temperate = 8;
constexpr int first_cold = 17;
constexpr int first_polar = 29;

/// Below this much rain a climate is arid. Rain in summer is worth less, since more evaporates.
float arid_limit_mm(const LocalClimate& climate) {
  const float summer = climate.summer_rain_mm;
  const float allowance = summer >= 0.7F * climate.rain_mm   ? 280.0F
                          : summer <= 0.3F * climate.rain_mm ? 0.0F
                                                             : 140.0F;
  return 20 * climate.annual_c + allowance;
}

/// f, m or w.
int tropical_kind(float rain_mm, float driest_mm) {
  if (driest_mm >= 60) return 0;
  return driest_mm >= 100 - rain_mm / 25 ? 1 : 2;
}

/// a, b, c or d.
int summer_kind(const LocalClimate& climate) {
  if (climate.summer_c >= 22) return 0;
  // On a sine, the fourth warmest month lies half of the way from the mean to the peak.
  if ((climate.annual_c + climate.summer_c) / 2 >= 10) return 1;
  return climate.winter_c < -38 ? 3 : 2;
}

int classify(const LocalClimate& climate, float midsummer_mm, float midwinter_mm) {
  if (climate.summer_c < 10) return first_polar + (climate.summer_c > 0 ? 0 : 1);
  const float limit = arid_limit_mm(climate);
  if (climate.rain_mm < limit) {
    return first_arid + (climate.rain_mm < limit / 2 ? 0 : 2) + (climate.annual_c >= 18 ? 0 : 1);
  }
  const float between_mm = climate.rain_mm / 6 - (midsummer_mm + midwinter_mm) / 2;
  if (climate.winter_c >= 18) {
    return first_tropical +
           tropical_kind(climate.rain_mm, std::min({midsummer_mm, midwinter_mm, between_mm}));
  }
  const bool dry_summer =
      midsummer_mm < 40 && midsummer_mm < std::max(midwinter_mm, between_mm) / 3;
  const bool dry_winter = midwinter_mm < std::max(midsummer_mm, between_mm) / 10;
  const int dry_season = dry_summer ? 0 : dry_winter ? 1 : 2;
  return summer_kind(climate) +
         (climate.winter_c > 0 ? first_temperate + 3 * dry_season : first_cold + 4 * dry_season);
}

}  // namespace

std::uint8_t koppen_code(const LocalClimate& climate, float midsummer_mm, float midwinter_mm) {
  return static_cast<std::uint8_t>(classify(climate, midsummer_mm, midwinter_mm));
}

}  // namespace terrane
