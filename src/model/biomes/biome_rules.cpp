#include "model/biomes/biome_rules.hpp"

#include <array>

namespace terrane {
namespace {

// The warmest month.
constexpr float tree_line_c = 10;
constexpr float plant_line_c = 5.5;
constexpr double boreal_summer_c = 13.5;
// The coldest month.
constexpr float tropical_winter_c = 14;
constexpr float mild_winter_c = 2;
// The year's mean.
constexpr float tropical_annual_c = 19;
constexpr float hot_desert_annual_c = 18;
constexpr float boreal_annual_c = 3;

// Rain over potential evaporation.
constexpr double desert_wetness = 0.2;
constexpr double scrub_wetness = 0.33;
constexpr double forest_wetness = 0.68;
constexpr double mild_scrub_wetness = 0.48;
constexpr double mediterranean_scrub_wetness = 0.6;
constexpr double tropical_rain_forest_wetness = 0.95;
constexpr double temperate_rain_forest_wetness = 1.8;

constexpr float rain_forest_dry_half_mm = 450;  // The least in the drier half of the year.
constexpr float dry_summer_share = 0.36F;       // Of the year's rain.

Biome tropical_biome(const LocalClimate& climate, double wetness) {
  if (wetness < desert_wetness) return Biome::subtropical_desert;
  if (wetness < scrub_wetness) return Biome::shrubland;
  if (wetness < forest_wetness) return Biome::savanna;
  const float dry_half_mm =
      std::min(climate.summer_rain_mm, climate.rain_mm - climate.summer_rain_mm);
  return wetness > tropical_rain_forest_wetness && dry_half_mm > rain_forest_dry_half_mm
             ? Biome::tropical_rain_forest
             : Biome::tropical_seasonal_forest;
}

Biome temperate_biome(const LocalClimate& climate, double wetness) {
  if (wetness < desert_wetness) {
    return climate.annual_c > hot_desert_annual_c ? Biome::subtropical_desert
                                                  : Biome::temperate_desert;
  }
  const bool dry_summer = climate.summer_rain_mm < dry_summer_share * climate.rain_mm &&
                          climate.winter_c > mild_winter_c;
  const double scrub = climate.winter_c > mild_winter_c ? mild_scrub_wetness : scrub_wetness;
  if (wetness < (dry_summer ? mediterranean_scrub_wetness : scrub)) return Biome::shrubland;
  const bool boreal = climate.annual_c < boreal_annual_c || climate.summer_c < boreal_summer_c;
  // Frozen ground keeps the water that would drain from a steppe.
  if (wetness < std::clamp(0.55 + 0.035 * climate.annual_c, 0.5, 0.85)) return Biome::grassland;
  if (boreal) return Biome::taiga;
  return wetness > temperate_rain_forest_wetness && climate.winter_c > 0
             ? Biome::temperate_rain_forest
             : Biome::temperate_deciduous_forest;
}

}  // namespace

Biome climate_biome(const LocalClimate& climate) {
  if (climate.summer_c < snow_line_c(climate)) return Biome::snow;
  if (climate.summer_c < plant_line_c) return Biome::bare;
  const double wetness = climate.rain_mm / potential_evaporation_mm(climate);
  if (climate.summer_c < tree_line_c) return wetness < desert_wetness ? Biome::bare : Biome::tundra;
  return climate.winter_c > tropical_winter_c && climate.annual_c > tropical_annual_c
             ? tropical_biome(climate, wetness)
             : temperate_biome(climate, wetness);
}

Biome polygon_lake_biome(double height) {
  if (height < 0.1) return Biome::marsh;
  return height > 0.8 ? Biome::ice : Biome::lake;
}

Biome polygon_biome(double height, double moisture) {
  using enum Biome;
  static constexpr std::array<std::array<Biome, 6>, 4> table{{
      {subtropical_desert, grassland, tropical_seasonal_forest, tropical_seasonal_forest,
       tropical_rain_forest, tropical_rain_forest},
      {temperate_desert, grassland, grassland, temperate_deciduous_forest,
       temperate_deciduous_forest, temperate_rain_forest},
      {temperate_desert, temperate_desert, shrubland, shrubland, taiga, taiga},
      {scorched, bare, tundra, snow, snow, snow},
  }};
  const auto zone = [](double value, std::initializer_list<double> cuts) {
    return std::count_if(cuts.begin(), cuts.end(), [&](double cut) { return value > cut; });
  };
  return table[zone(height, {0.3, 0.6, 0.8})][zone(moisture, {0.16, 0.33, 0.5, 0.66, 0.83})];
}

}  // namespace terrane
