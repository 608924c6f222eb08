#include "model/towns/site/fabric.hpp"

#include <array>

#include "geo/noise/noise.hpp"

namespace terrane::towns {
namespace {

/// In the order of Fabric.
constexpr std::array<Grain, 8> grains{{
    {50, 85, 0.75, 110, 0.06, 11, 19, 150},
    {78, 125, 0.12, 400, 0, 19, 30, 190},
    {60, 160, 0.2, 350, 0.08, 7.5, 24, 85},
    {115, 210, 0.5, 300, 0.35, 68, 48, 135},
    {70, 175, 0.7, 260, 0.38, 19, 30, 34},
    {84, 190, 0.6, 220, 0.15, 25, 37, 24},
    {160, 270, 0.1, 500, 0.25, 75, 72, 0},
    {130, 190, 1.5, 130, 0, 0, 0, 0},
}};

constexpr double largest_village_people = 1200;
constexpr double largest_old_town_m2 = 0.9e6;
/// Estates of one kind are about this wide.
constexpr double estate_m = 520;
/// Steeper than this, only single houses are built outside the old town.
constexpr double steepest_estate = 0.13;

}  // namespace

const Grain& grain_of(Fabric fabric) { return grains[static_cast<int>(fabric)]; }

Fabric fabric_at(const TownSite& town, Point place) {
  const double age = town.age(place);
  if (town.population < largest_village_people)
    return age < 0.3 * town.population / largest_village_people ? Fabric::houses : Fabric::village;
  if (age < std::min(0.035 + 0.05 * urbanity(town.population),
                     largest_old_town_m2 / built_up_m2(town.population)))
    return Fabric::old_town;
  const auto patch = [&](int which) {
    return noise(town.random.of(which), place * (1 / estate_m));
  };
  const double size = urbanity(town.population);
  const double felt_age = age * std::exp(patch(0));
  if (length(town.gradient(place)) < steepest_estate) {
    if (felt_age < 0.16 * size) return Fabric::closed_blocks;
    if (size > 0.2 && patch(1) > 0.62 - 0.32 * size) return Fabric::slabs;
    if (felt_age < 0.02 + 0.38 * size) return Fabric::terraces;
  }
  return felt_age > 0.6 + 0.6 * size ? Fabric::village : Fabric::houses;
}

}  // namespace terrane::towns
