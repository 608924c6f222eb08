#include "model/towns/district/residents.hpp"

#include "model/towns/district/buildings.hpp"

namespace terrane::towns {
namespace {

/// Homes may be this much emptier or fuller than usual.
constexpr double occupancy_slack = 1.22;
constexpr double most_vacant_share = 0.3;
constexpr double most_raising = 2;
constexpr double smallest_apartments_m2 = 110;

}  // namespace

void house_people(const TownSite& town, const District& district,
                  std::vector<Building>& buildings) {
  const auto people = static_cast<double>(district.people);
  double room = 0;
  std::vector<std::pair<double, Building*>> houses;
  for (Building& building : buildings) {
    room += building.room;
    if (building.kind != BuildingKind::house && building.kind != BuildingKind::farm) continue;
    houses.emplace_back(
        town.age(building.ring[0]) + 0.7 * district.random.of(building.parcel).uniform(),
        &building);
  }
  std::ranges::sort(houses);
  const double fewest_houses =
      std::min(people / 2, (1 - most_vacant_share) * static_cast<double>(houses.size()));
  while (room > occupancy_slack * people &&
         static_cast<double>(houses.size()) > fewest_houses + 1) {
    room -= houses.back().second->room;
    houses.back().second->ring.clear();
    houses.pop_back();
  }
  const double raising = std::min(most_raising, people / occupancy_slack / std::max(room, 1.0));
  const auto rebuild = [&](Building& building, int levels) {
    room -= building.room;
    building.kind = BuildingKind::apartments;
    raise(building, levels);
    room += building.room;
  };
  for (Building& building : buildings) {
    if (raising > 1 && building.kind == BuildingKind::apartments)
      rebuild(building, static_cast<int>(building.levels * raising));
  }
  for (const auto& [age, house] : houses) {
    if (room * occupancy_slack < people && signed_area(house->ring) > smallest_apartments_m2)
      rebuild(*house, house->levels + 1 + static_cast<int>(raising));
  }
  std::erase_if(buildings, [](const Building& building) { return building.ring.empty(); });
  std::vector<Building*> all;
  for (Building& building : buildings) all.push_back(&building);
  share_residents(district.people, all);
}

void share_residents(std::int64_t people, const std::vector<Building*>& buildings) {
  double whole = 0;
  for (const Building* building : buildings) whole += building->room;
  if (whole == 0) return;
  // Rounding the running total, and not each share, leaves no one over.
  double room = 0;
  std::int64_t housed = 0;
  for (Building* building : buildings) {
    room += building->room;
    const std::int64_t so_far = std::llround(static_cast<double>(people) * (room / whole));
    building->residents = static_cast<int>(so_far - housed);
    housed = so_far;
  }
}

void seat_tenants(const District& district, std::vector<Building>& buildings) {
  for (const Wish& wish : district.wishes) {
    if (wish.amenity->ground_m2 > 0) continue;
    Building* best = nullptr;
    double least = HUGE_VAL;
    for (Building& building : buildings) {
      constexpr double shop_pull = 0.4;
      const double cost = length(building.ring[0] - wish.near) *
                          (building.kind == BuildingKind::retail ? shop_pull : 1);
      if (building.amenity != nullptr || cost >= least) continue;
      least = cost;
      best = &building;
    }
    if (best != nullptr) best->amenity = wish.amenity;
  }
}

}  // namespace terrane::towns
