#include "model/settlement/site_score.hpp"

#include "model/terrain/ramp.hpp"

namespace terrane {
namespace {

// Water counts in full only where the land can feed a town.
constexpr double discharge_score = 0.7;  // On the map's largest river.
constexpr double any_river_bonus = 0.12;
constexpr double lake_shore_score = 0.2;
constexpr Ramp harbour_by_sea_share{0.55, 0.25, 0.12, 0.4};  // Land around it shelters ships.
constexpr double barren_water_share = 0.25;
constexpr double farmland_score = 0.5;
constexpr double hinterland_score = 0.7;

// Deserts, tundra, capes and islets fill up late, and ice only when there is nothing else.
constexpr double harsh_climate_penalty = 0.8;
constexpr Ramp ice_penalty_by_summer_c{4, 2, 0.0, 3.0};
constexpr Ramp cape_penalty_by_sea_share{0.4, 0.8, 0.0, 0.7};

}  // namespace

double waterside_score(const Waterside& water) {
  const double river = std::sqrt(water.river_share) + (water.is_on_river ? any_river_bonus : 0);
  return discharge_score * river +
         std::max(water.is_on_sea ? harbour_by_sea_share(water.sea_share) : 0,
                  water.is_on_lake ? lake_shore_score : 0);
}

double site_score(const SiteSetting& site) {
  return waterside_score(site.water) * mix(barren_water_share, 1.0, site.land) +
         farmland_score * site.land + hinterland_score * site.hinterland -
         harsh_climate_penalty * squared(1 - site.mildness) -
         ice_penalty_by_summer_c(site.summer_c) - cape_penalty_by_sea_share(site.water.sea_share);
}

}  // namespace terrane
