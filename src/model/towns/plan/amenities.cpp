#include "model/towns/plan/amenities.hpp"

#include <array>

#include "model/towns/district/parcels.hpp"

namespace terrane::towns {
namespace {

constexpr double only_one = 1e12;
constexpr BuildingKind public_building = BuildingKind::civic;

/// Those that come first get the best places.
constexpr auto amenities = std::to_array<Amenity>({
    {"", "Square", 900, 22000, 1500, Use::square, public_building, true},
    {"place_of_worship", "Church", 130, 4500, 1500, Use::civic, public_building, true},
    {"townhall", "Town Hall", 700, only_one, 1100, Use::civic, public_building, true},
    {"hospital", "Hospital", 15000, 70000, 12000, Use::civic, public_building},
    {"", "Cemetery", 2500, 30000, 9000, Use::cemetery},
    {"", "Churchyard", 300, only_one, 1500, Use::cemetery, public_building, true},
    {"school", "School", 600, 3800, 5000, Use::civic, public_building},
    {"", "Gardens", 2000, 4500, 6000, Use::park},
    {"supermarket", "Market", 1500, 6500, 3400},
    {"fuel", "Garage", 1800, 9000, 900},
    {"fire_station", "Fire Station", 2000, 30000, 1500, Use::civic, public_building},
    {"police", "Police Station", 8000, 45000, 1500, Use::civic, public_building},
    {"library", "Library", 5000, 25000, 1200, Use::civic, public_building, true},
    {.kind = "pub", .noun = "Inn", .least_people = 100, .people_each = 2200, .is_central = true},
    {.kind = "convenience",
     .noun = "Stores",
     .least_people = 250,
     .people_each = 2200,
     .is_central = true},
    {.kind = "restaurant",
     .noun = "Kitchen",
     .least_people = 400,
     .people_each = 900,
     .is_central = true},
    {.kind = "post_office",
     .noun = "Post Office",
     .least_people = 600,
     .people_each = 11000,
     .is_central = true},
    {.kind = "bakery",
     .noun = "Bakery",
     .least_people = 800,
     .people_each = 2800,
     .is_central = true},
    {.kind = "cafe", .noun = "Cafe", .least_people = 1000, .people_each = 1700, .is_central = true},
    {.kind = "doctors", .noun = "Surgery", .least_people = 1200, .people_each = 3500},
    {.kind = "pharmacy",
     .noun = "Pharmacy",
     .least_people = 1800,
     .people_each = 4200,
     .is_central = true},
    {.kind = "bank", .noun = "Bank", .least_people = 1800, .people_each = 5500, .is_central = true},
    {.kind = "hotel",
     .noun = "Hotel",
     .least_people = 1500,
     .people_each = 6000,
     .is_central = true},
});

/// A place on one of the ways around a district, where trade passes.
Point roadside(const Plot& outline, Random random) {
  double left_m = random.uniform() * length_along(outline, Side::way);
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (outline[i].side != Side::way) continue;
    const Point step = end_of_side(outline, i) - outline[i].at;
    if (left_m <= length(step)) return outline[i].at + unit(step) * left_m;
    left_m -= length(step);
  }
  return outline[0].at;
}

}  // namespace

void place_amenities(const TownSite& town, std::vector<District>& districts) {
  // Running totals of the people, and of the same with the middle of the town counted more.
  std::vector<double> homes;
  std::vector<double> trade;
  std::vector<std::pair<double, std::size_t>> central;
  for (const District& district : districts) {
    const auto people = static_cast<double>(district.people);
    homes.push_back((homes.empty() ? 0 : homes.back()) + people);
    trade.push_back((trade.empty() ? 0 : trade.back()) +
                    people / (0.12 + town.age(centre_of(district.outline))));
    constexpr double roomy_m2 = 9000;
    const double cramping_m = 200 * std::max(0.0, 1 - area_of(district.outline) / roomy_m2);
    if (people > 0)
      central.emplace_back(distance_to_front(district.outline, {}) + cramping_m, homes.size() - 1);
  }
  if (central.empty()) return;
  std::ranges::sort(central);
  // The districts that meet at the centre take turns.
  std::erase_if(central, [nearest_m = central[0].first](const auto& one) {
    return one.first > nearest_m + 40;
  });
  std::size_t turn = 0;
  for (const Amenity& amenity : amenities) {
    if (town.population < amenity.least_people) continue;
    const Random random = town.random.of(amenity.noun);
    const double in_town = std::max(1.0, std::round(town.population / amenity.people_each));
    const bool is_at_centre = amenity.is_central && town.holds_centre;
    const double count =
        (is_at_centre ? 1 : 0) +
        std::floor((in_town - (amenity.is_central ? 1 : 0)) * town.share + random.uniform());
    const std::vector<double>& totals =
        amenity.is_central && amenity.ground_m2 == 0 ? trade : homes;
    for (int i = 0; i < count; ++i) {
      if (i == 0 && is_at_centre) {
        districts[central[turn++ % central.size()].second].wishes.push_back({&amenity, {}});
        continue;
      }
      const double share = (i + random.of(i).uniform()) / count;
      District& district =
          districts[std::ranges::upper_bound(totals, share * totals.back()) - totals.begin()];
      const Random own = random.of(i).of("place");
      district.wishes.push_back({&amenity, amenity.use == Use::commercial
                                               ? roadside(district.outline, own)
                                               : inner_point(district.outline, own)});
    }
  }
}

}  // namespace terrane::towns
