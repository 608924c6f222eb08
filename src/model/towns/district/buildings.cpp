#include "model/towns/district/buildings.hpp"

#include "model/towns/district/footprints.hpp"
#include "model/towns/district/parcels.hpp"

namespace terrane::towns {
namespace {

/// Footprints of houses are log-normal.
constexpr double median_house_m2 = 142;
constexpr double house_log_deviation = 0.52;
constexpr double people_a_house = 2.7;
/// With stairs, walls and the shops below.
constexpr double floor_m2_a_person = 52;
constexpr double village_farm_share = 0.16;

struct Design {
  Path ring;
  BuildingKind kind = BuildingKind::house;
  double levels = 1;
};

/// About normal, with a deviation of 1.
double bell(Random random) {
  return 2 * (random.of(0).uniform() + random.of(1).uniform() + random.of(2).uniform()) - 3;
}

Shape house_shape(Random random) {
  const double draw = random.uniform();
  if (draw < 0.42) return Shape::box;
  if (draw < 0.78) return Shape::ell;
  return draw < 0.9 ? Shape::tee : Shape::zed;
}

Design house(const Plot& parcel, const BlockStyle& style, Random random) {
  const bool is_village = style.fabric == Fabric::village;
  const double frontage_m = main_frontage(parcel).length_m;
  const double area_m2 = median_house_m2 * std::exp(house_log_deviation * bell(random.of("area")));
  const double aspect = random.of("aspect").between(1, 1.6);
  const double width_m =
      std::min(std::sqrt(area_m2 * (random.of("gable").chance(0.4) ? 1 / aspect : aspect)),
               std::max(8.0, frontage_m - 4));
  const double setback_m = style.random.of("setback").between(3, 6) +
                           random.of("setback").between(0, is_village ? 7 : 2);
  Footprint wanted{setback_m, width_m, area_m2 / width_m, 2, house_shape(random.of("shape"))};
  // Some turn to the sun or the view.
  if (random.of("turned").chance(is_village ? 0.3 : 0.16))
    wanted.skew =
        random.of("skew").between(0.1, 0.5) * (style.random.of("sun").chance(0.5) ? 1 : -1);
  return {detached_footprint(parcel, wanted, random), BuildingKind::house,
          random.of("levels").between(1.3, 2.9)};
}

Design farmstead(const Plot& parcel, Random random) {
  const double size = random.of("size").between(0.75, 1.3);
  const double draw = random.of("shape").uniform();
  const Footprint wanted =
      draw < 0.3 ? Footprint{3, 12 * size, 26 * size}
                 : Footprint{4, 24 * size, 21 * size, 2, draw < 0.7 ? Shape::ell : Shape::court};
  return {detached_footprint(parcel, wanted, random), BuildingKind::farm, 2};
}

/// Fills a share of its parcel's width and depth.
Path large_footprint(const Plot& parcel, Point shares, Shape shape, Random random) {
  constexpr Point largest_m{130, 90};
  const double width_m = main_frontage(parcel).length_m;
  const double depth_m = area_of(parcel) / width_m;
  const Footprint wanted{std::min(12.0, 0.14 * depth_m), std::min(largest_m.x, shares.x * width_m),
                         std::clamp(shares.y * depth_m, 7.0, largest_m.y), 3, shape};
  return detached_footprint(parcel, wanted, random);
}

Design amenity_building(const Plot& parcel, const Amenity& amenity, Random random) {
  const std::string_view kind = amenity.kind;
  const double side_m = std::sqrt(amenity.ground_m2);
  Footprint wanted{0.12 * side_m, 0.62 * side_m, 0.42 * side_m, 2.5};
  if (kind == "place_of_worship") wanted = {4, 0.46 * side_m, 0.72 * side_m, 2, Shape::cross};
  if (kind == "school" || kind == "hospital" || kind == "townhall")
    wanted.shape = random.of("shape").chance(0.55) ? Shape::court : Shape::ell;
  const double levels = amenity.building == BuildingKind::retail ? 1 : kind == "hospital" ? 5 : 2;
  return {detached_footprint(parcel, wanted, random), amenity.building, levels};
}

Design town_house(const Plot& parcel, const BlockStyle& style, Random random) {
  const Random own = random.of("wing");
  if (style.fabric == Fabric::terraces) {
    const Random row = style.random;
    const double wing_m = own.chance(row.of("wings").uniform()) ? row.of("wing").between(3, 5) : 0;
    return {attached_footprint(parcel, row.of("setback").between(2, 4.5),
                               row.of("depth").between(9.5, 12.5), wing_m, random),
            BuildingKind::terrace, row.of("levels").between(2, 3.5)};
  }
  const bool is_old = style.fabric == Fabric::old_town;
  const double depth_m = random.of("depth").between(10.5, 14);
  const double wing_m = own.chance(is_old ? 0.6 : 0.45) ? own.of(0).between(4, is_old ? 8 : 12) : 0;
  const double levels = (is_old ? 2.2 : 2.8) + (is_old ? 2 : 2.8) * style.urbanity +
                        random.of("levels").between(0, 1.6);
  Design design{attached_footprint(parcel, 0, depth_m, wing_m, random), BuildingKind::apartments,
                levels};
  if (is_old && signed_area(design.ring) < 110) design.kind = BuildingKind::terrace;
  if (style.use == Use::commercial && random.of("trade").chance(0.7)) {
    design.kind = random.of("shop").chance(0.5) ? BuildingKind::retail : BuildingKind::office;
    if (design.kind == BuildingKind::office && !is_old)
      design.levels *= 1 + 4 * squared(style.urbanity * random.of("tower").uniform());
  }
  return design;
}

Design slab(const Plot& parcel, const BlockStyle& style, Random random) {
  const double draw = style.random.of("plan").uniform() + random.of("plan").between(-0.15, 0.15);
  const double levels = style.random.of("levels").between(4, 5 + 5 * style.urbanity);
  Footprint wanted{8, random.of("length").between(42, 70), 12.5, 5};
  if (draw > 0.55) wanted = {7, 48, 30, 5, draw > 0.7 ? Shape::court : Shape::ell};
  if (draw > 0.85) wanted = {10, 23, 21, 5, Shape::zed};
  return {detached_footprint(parcel, wanted, random), BuildingKind::apartments,
          draw > 0.85 ? 1.7 * levels : levels};
}

Design design_for(const Plot& parcel, const BlockStyle& style, Random random) {
  if (style.amenity != nullptr) return amenity_building(parcel, *style.amenity, random);
  if (style.use == Use::farmyard ||
      (style.fabric == Fabric::village &&
       random.of("farm").chance(village_farm_share * (1 - style.urbanity))))
    return farmstead(parcel, random);
  if (style.fabric == Fabric::industry) {
    const Point shares{random.of("wide").between(0.5, 0.88), random.of("deep").between(0.35, 0.72)};
    const bool is_office = random.of("office").chance(0.12);
    return {large_footprint(parcel, shares * (is_office ? 0.6 : 1), house_shape(random.of("shape")),
                            random),
            is_office ? BuildingKind::office : BuildingKind::industrial, is_office ? 3.0 : 1.0};
  }
  if (style.fabric == Fabric::slabs) return slab(parcel, style, random);
  Design design;
  if (is_attached(style.fabric)) design = town_house(parcel, style, random);
  return design.ring.empty() ? house(parcel, style, random) : design;
}

}  // namespace

void raise(Building& building, int levels) {
  const bool is_hall =
      building.kind == BuildingKind::industrial || building.kind == BuildingKind::civic;
  const double level_m = is_hall ? 4.5 : building.kind == BuildingKind::house ? 2.8 : 3.1;
  const double area_m2 = signed_area(building.ring);
  const double roof_m = (is_hall ? 3 : 1) + Random().of(std::llround(area_m2 * 100)).between(0, 2);
  building.levels = levels;
  building.height_m = static_cast<float>(levels * level_m + roof_m);
  double room = 0;
  if (building.kind == BuildingKind::apartments) room = area_m2 * levels / floor_m2_a_person;
  if (building.kind <= BuildingKind::terrace || building.kind == BuildingKind::farm)
    room = people_a_house * std::pow(area_m2 * levels / 200, 0.3);
  building.room = static_cast<float>(room);
}

void build_on(const Plot& parcel, const BlockStyle& style, const LineMap& map, Layout& layout) {
  const int index = static_cast<int>(layout.parcels.size());
  layout.parcels.push_back({ring_of(parcel), style.use});
  if (style.amenity != nullptr && *style.amenity->kind == 0) return;
  const Frontage front = main_frontage(parcel);
  const std::size_t side = (front.first_side + front.sides / 2) % parcel.size();
  constexpr double widest_verge_m = 20;
  const auto way =
      map.nearest(mix(parcel[side].at, end_of_side(parcel, side), 0.5), widest_verge_m, open_ways);
  Design design = design_for(parcel, style, style.random.of(index));
  if (!way || design.ring.empty()) return;
  Building building{.ring = std::move(design.ring),
                    .street = map.lines()[way->line].street,
                    .amenity = style.amenity,
                    .parcel = index,
                    .kind = design.kind};
  raise(building, static_cast<int>(design.levels));
  layout.buildings.push_back(std::move(building));
}

}  // namespace terrane::towns
