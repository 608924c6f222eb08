#include "model/towns/district/buildings.hpp"

#include "model/towns/district/footprints.hpp"
#include "model/towns/district/parcels.hpp"
#include "model/towns/district/random_range.hpp"

namespace terrane::towns {
namespace {

// The measures are those usual in European towns. Levels are rounded down, so a range from 1.3 to
// 2.9 gives more of two levels than of one.

/// Footprints of houses are log-normal.
constexpr double median_house_m2 = 142;
constexpr double house_log_deviation = 0.52;
constexpr double people_a_house = 2.7;
/// With stairs, walls and the shops below.
constexpr double floor_m2_a_person = 52;
constexpr double village_farm_share = 0.16;
/// A house holds its usual people with this much floor, and more by a weak power of it.
constexpr double usual_house_floor_m2 = 200;
constexpr double people_by_floor_power = 0.3;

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
  // Running totals of their shares: most houses have gained a wing or a porch.
  constexpr double boxes = 0.42;
  constexpr double and_ells = 0.78;
  constexpr double and_tees = 0.9;
  const double draw = random.uniform();
  if (draw < boxes) return Shape::box;
  if (draw < and_ells) return Shape::ell;
  return draw < and_tees ? Shape::tee : Shape::zed;
}

Design house(const Plot& parcel, const BlockStyle& style, Random random) {
  constexpr RandomRange aspects{1, 1.6};
  constexpr RandomRange levels{1.3, 2.9};
  constexpr double gable_to_street_share = 0.4;
  constexpr double narrowest_m = 8;
  constexpr double side_yard_m = 2;
  constexpr RandomRange building_line_m{3, 6};
  constexpr RandomRange skew_radians{0.1, 0.5};
  // No plan holds a village's houses to their line.
  const bool is_village = style.fabric == Fabric::village;
  const RandomRange behind_line_m{0, is_village ? 7.0 : 2.0};
  const double turned_share = is_village ? 0.3 : 0.16;
  const double frontage_m = main_frontage(parcel).length_m;
  const double area_m2 = median_house_m2 * std::exp(house_log_deviation * bell(random.of("area")));
  const double aspect = aspects.draw(random.of("aspect"));
  const double width_m = std::min(
      std::sqrt(area_m2 * (random.of("gable").chance(gable_to_street_share) ? 1 / aspect : aspect)),
      std::max(narrowest_m, frontage_m - 2 * side_yard_m));
  const double setback_m =
      building_line_m.draw(style.random.of("setback")) + behind_line_m.draw(random.of("setback"));
  Footprint wanted{setback_m, width_m, area_m2 / width_m, side_yard_m,
                   house_shape(random.of("shape"))};
  // Some turn to the sun or the view.
  if (random.of("turned").chance(turned_share))
    wanted.skew =
        skew_radians.draw(random.of("skew")) * (style.random.of("sun").chance(0.5) ? 1 : -1);
  return {detached_footprint(parcel, wanted, random), BuildingKind::house,
          levels.draw(random.of("levels"))};
}

Design farmstead(const Plot& parcel, Random random) {
  // House and barn under one long roof, or on two or three sides of a yard.
  constexpr Footprint longhouse{.setback_m = 3, .width_m = 12, .depth_m = 26};
  constexpr Footprint round_a_yard{.setback_m = 4, .width_m = 24, .depth_m = 21, .margin_m = 2};
  constexpr double longhouses = 0.3;
  constexpr double and_ells = 0.7;
  constexpr RandomRange sizes{0.75, 1.3};
  const double size = sizes.draw(random.of("size"));
  const double draw = random.of("shape").uniform();
  Footprint wanted = draw < longhouses ? longhouse : round_a_yard;
  if (draw >= longhouses) wanted.shape = draw < and_ells ? Shape::ell : Shape::court;
  wanted.width_m *= size;
  wanted.depth_m *= size;
  return {detached_footprint(parcel, wanted, random), BuildingKind::farm, 2};
}

/// Fills a share of its parcel's width and depth.
Path large_footprint(const Plot& parcel, Point shares, Shape shape, Random random) {
  constexpr Point largest_m{130, 90};
  constexpr double shallowest_m = 7;
  constexpr double side_yard_m = 3;
  // Lorries park in front.
  constexpr double forecourt_share = 0.14;
  constexpr double deepest_forecourt_m = 12;
  const double width_m = main_frontage(parcel).length_m;
  const double depth_m = area_of(parcel) / width_m;
  const Footprint wanted{std::min(deepest_forecourt_m, forecourt_share * depth_m),
                         std::min(largest_m.x, shares.x * width_m),
                         std::clamp(shares.y * depth_m, shallowest_m, largest_m.y), side_yard_m,
                         shape};
  return detached_footprint(parcel, wanted, random);
}

Design amenity_building(const Plot& parcel, const Amenity& amenity, Random random) {
  const std::string_view kind = amenity.kind;
  const double side_m = std::sqrt(amenity.ground_m2);
  // In sides of its ground, of which it covers a quarter to a third. A church stands end on.
  Footprint wanted{.setback_m = 0.12 * side_m,
                   .width_m = 0.62 * side_m,
                   .depth_m = 0.42 * side_m,
                   .margin_m = 2.5};
  const Footprint church{.setback_m = 4,
                         .width_m = 0.46 * side_m,
                         .depth_m = 0.72 * side_m,
                         .margin_m = 2,
                         .shape = Shape::cross};
  constexpr double court_share = 0.55;
  constexpr double hospital_levels = 5;
  if (kind == "place_of_worship") wanted = church;
  if (kind == "school" || kind == "hospital" || kind == "townhall")
    wanted.shape = random.of("shape").chance(court_share) ? Shape::court : Shape::ell;
  const double levels = amenity.building == BuildingKind::retail ? 1
                        : kind == "hospital"                     ? hospital_levels
                                                                 : 2;
  return {detached_footprint(parcel, wanted, random), amenity.building, levels};
}

/// One builder put up the whole `row`, so its houses differ only in their back wings.
Design terrace(const Plot& parcel, Random row, Random random) {
  constexpr RandomRange front_garden_m{2, 4.5};
  constexpr RandomRange depth_m{9.5, 12.5};  // Two rooms.
  constexpr RandomRange wing_m{3, 5};
  constexpr RandomRange levels{2, 3.5};
  const bool has_wing = random.of("wing").chance(row.of("wings").uniform());
  return {attached_footprint(parcel, front_garden_m.draw(row.of("setback")),
                             depth_m.draw(row.of("depth")),
                             has_wing ? wing_m.draw(row.of("wing")) : 0, random),
          BuildingKind::terrace, levels.draw(row.of("levels"))};
}

/// Houses that stand wall to wall on the street.
struct TownHouses {
  double wing_share = 0;
  RandomRange wing_m;
  double fewest_levels = 0;
  double more_city_levels = 0;
};

Design town_house(const Plot& parcel, const BlockStyle& style, Random random) {
  constexpr TownHouses old_houses{0.6, {4, 8}, 2.2, 2};
  constexpr TownHouses tenements{0.45, {4, 12}, 2.8, 2.8};
  constexpr RandomRange depths_m{10.5, 14};  // As deep as daylight reaches from both sides.
  constexpr RandomRange more_levels{0, 1.6};
  constexpr double largest_one_family_m2 = 110;
  constexpr double trade_share = 0.7;    // Of the buildings of a business block.
  constexpr double most_tower_gain = 4;  // In its neighbours' heights.
  if (style.fabric == Fabric::terraces) return terrace(parcel, style.random, random);
  const bool is_old = style.fabric == Fabric::old_town;
  const TownHouses& usual = is_old ? old_houses : tenements;
  const Random own = random.of("wing");
  const double depth_m = depths_m.draw(random.of("depth"));
  const double wing_m = own.chance(usual.wing_share) ? usual.wing_m.draw(own.of(0)) : 0;
  const double levels = usual.fewest_levels + usual.more_city_levels * style.urbanity +
                        more_levels.draw(random.of("levels"));
  Design design{attached_footprint(parcel, 0, depth_m, wing_m, random), BuildingKind::apartments,
                levels};
  if (is_old && signed_area(design.ring) < largest_one_family_m2)
    design.kind = BuildingKind::terrace;
  if (style.use == Use::commercial && random.of("trade").chance(trade_share)) {
    design.kind = random.of("shop").chance(0.5) ? BuildingKind::retail : BuildingKind::office;
    if (design.kind == BuildingKind::office && !is_old)
      design.levels *= 1 + most_tower_gain * squared(style.urbanity * random.of("tower").uniform());
  }
  return design;
}

Design slab(const Plot& parcel, const BlockStyle& style, Random random) {
  // An estate mostly keeps to one type. These are running totals of their shares.
  constexpr double bars = 0.55;
  constexpr double and_ells = 0.7;
  constexpr double and_courts = 0.85;
  constexpr RandomRange departure{-0.15, 0.15};
  constexpr RandomRange bar_length_m{42, 70};  // Three to five staircases.
  constexpr Footprint winged{.setback_m = 7, .width_m = 48, .depth_m = 30, .margin_m = 5};
  constexpr Footprint tower{
      .setback_m = 10, .width_m = 23, .depth_m = 21, .margin_m = 5, .shape = Shape::zed};
  constexpr double tower_gain = 1.7;
  // Without a lift in a town, and up to twice that in a city.
  const RandomRange heights{4, 5 + 5 * style.urbanity};
  const double draw = style.random.of("plan").uniform() + departure.draw(random.of("plan"));
  const double levels = heights.draw(style.random.of("levels"));
  Footprint wanted{.setback_m = 8,
                   .width_m = bar_length_m.draw(random.of("length")),
                   .depth_m = 12.5,
                   .margin_m = 5};
  if (draw > bars) {
    wanted = winged;
    wanted.shape = draw > and_ells ? Shape::court : Shape::ell;
  }
  if (draw > and_courts) wanted = tower;
  return {detached_footprint(parcel, wanted, random), BuildingKind::apartments,
          draw > and_courts ? tower_gain * levels : levels};
}

Design works(const Plot& parcel, Random random) {
  // Shares of the parcel. The rest is yard.
  constexpr RandomRange widths{0.5, 0.88};
  constexpr RandomRange depths{0.35, 0.72};
  constexpr double office_share = 0.12;
  constexpr double office_size = 0.6;  // Of a shed's sides.
  constexpr double office_levels = 3;
  const Point shares{widths.draw(random.of("wide")), depths.draw(random.of("deep"))};
  const bool is_office = random.of("office").chance(office_share);
  return {large_footprint(parcel, shares * (is_office ? office_size : 1),
                          house_shape(random.of("shape")), random),
          is_office ? BuildingKind::office : BuildingKind::industrial,
          is_office ? office_levels : 1};
}

Design design_for(const Plot& parcel, const BlockStyle& style, Random random) {
  if (style.amenity != nullptr) return amenity_building(parcel, *style.amenity, random);
  if (style.use == Use::farmyard ||
      (style.fabric == Fabric::village &&
       random.of("farm").chance(village_farm_share * (1 - style.urbanity))))
    return farmstead(parcel, random);
  if (style.fabric == Fabric::industry) return works(parcel, random);
  if (style.fabric == Fabric::slabs) return slab(parcel, style, random);
  Design design;
  if (is_attached(style.fabric)) design = town_house(parcel, style, random);
  return design.ring.empty() ? house(parcel, style, random) : design;
}

}  // namespace

void raise(Building& building, int levels) {
  // From floor to floor.
  constexpr double hall_level_m = 4.5;
  constexpr double house_level_m = 2.8;
  constexpr double other_level_m = 3.1;
  constexpr double lowest_hall_roof_m = 3;
  constexpr double lowest_roof_m = 1;
  constexpr RandomRange more_roof_m{0, 2};
  const bool is_hall =
      building.kind == BuildingKind::industrial || building.kind == BuildingKind::civic;
  const double level_m = is_hall                                ? hall_level_m
                         : building.kind == BuildingKind::house ? house_level_m
                                                                : other_level_m;
  const double area_m2 = signed_area(building.ring);
  const double roof_m = (is_hall ? lowest_hall_roof_m : lowest_roof_m) +
                        more_roof_m.draw(Random().of(std::llround(area_m2 * 100)));
  building.levels = levels;
  building.height_m = static_cast<float>(levels * level_m + roof_m);
  double room = 0;
  if (building.kind == BuildingKind::apartments) room = area_m2 * levels / floor_m2_a_person;
  if (building.kind <= BuildingKind::terrace || building.kind == BuildingKind::farm)
    room =
        people_a_house * std::pow(area_m2 * levels / usual_house_floor_m2, people_by_floor_power);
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
