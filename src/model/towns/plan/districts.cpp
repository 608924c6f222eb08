#include "model/towns/plan/districts.hpp"

#include "base/parallel.hpp"
#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/parcels.hpp"
#include "model/towns/plan/amenities.hpp"
#include "model/towns/plane/direction_field.hpp"
#include "model/towns/site/fabric.hpp"

namespace terrane::towns {
namespace {

constexpr double smallest_district_m2 = 250;
/// Blocks give up this much of their own edge, so a way's corridor is narrower by as much.
constexpr double shared_verge_m = 4;
constexpr double least_corridor_m = 2;
constexpr double least_people_for_industry = 2500;
constexpr double most_industry_share = 0.13;
constexpr double steepest_industry = 0.07;

/// The land that the lines take.
GeosGeometry corridors_of(const LineMap& map) {
  // A shore and a limit have been cut off already.
  constexpr Kinds cutting = all_ways | kinds_of(LineKind::railway, LineKind::stream);
  constexpr double tolerance_m = 0.3;
  MultiPolygon corridors;
  for (const Line& line : map.lines()) {
    if (!is_among(line.kind, cutting)) continue;
    const double width_m = is_among(line.kind, open_ways)
                               ? std::max(least_corridor_m, line.half_width_m - shared_verge_m)
                               : line.half_width_m;
    std::ranges::move(GeosGeometry(simplified(line.points, tolerance_m)).mitred(width_m).polygons(),
                      std::back_inserter(corridors));
  }
  // A buffer of nothing unites them in one pass, where a union takes them pair by pair.
  return GeosGeometry(corridors).mitred(0);
}

/// A polygon with a hole is cut in two through it, by a hedge.
void add_rings(Polygon polygon, std::vector<Path>& rings) {
  if (signed_area(polygon[0]) < smallest_district_m2) return;
  if (polygon.size() == 1) return rings.push_back(std::move(polygon[0]));
  const Box box = bounds(polygon[0]);
  std::ranges::reverse(polygon[1]);
  const Point middle = middle_of(plot_of(polygon[1]));
  const Point reach = main_axis(plot_of(polygon[0]), Side::open) * length(box.high - box.low);
  constexpr double half_hedge_m = 0.3;
  const GeosGeometry hedge =
      GeosGeometry(Path{middle - reach, middle + reach}).mitred(half_hedge_m);
  for (Polygon& piece : GeosGeometry(MultiPolygon{std::move(polygon)}).without(hedge).polygons())
    add_rings(std::move(piece), rings);
}

/// What a district's ground is like, from points spread over it.
struct Survey {
  double area_m2 = 0;
  double age = 0;
  double slope = 0;
  double people_a_hectare = 0;
};

Survey survey_of(const TownSite& town, const District& district) {
  constexpr int samples = 16;
  Survey survey{area_of(district.outline)};
  for (int i = 0; i < samples; ++i) {
    const Point place = inner_point(district.outline, district.random.of("survey").of(i));
    survey.age += town.age(place) / samples;
    survey.slope += length(town.gradient(place)) / samples;
    survey.people_a_hectare += grain_of(fabric_at(town, place)).people_a_hectare / samples;
  }
  return survey;
}

double length_beside(const LineMap& map, const Plot& plot, LineKind kind, double within_m) {
  double total = 0;
  for (std::size_t i = 0; i < plot.size(); ++i) {
    const Point end = end_of_side(plot, i);
    if (map.is_near(mix(plot[i].at, end, 0.5), within_m, kinds_of(kind)))
      total += length(end - plot[i].at);
  }
  return total;
}

DistrictUse use_of(const TownSite& town, const LineMap& map, const District& district,
                   const Survey& survey) {
  constexpr double least_way_m = 10;
  if (length_along(district.outline, Side::way) < least_way_m) return DistrictUse::countryside;
  const bool can_be_spared =
      town.population >= least_people_for_industry && survey.age > 0.12 &&
      distance_to_front(district.outline, {}) > 0.15 * radius_of(built_up_m2(town.population)) &&
      survey.area_m2 < 0.11 * built_up_m2(town.population);
  if (!can_be_spared) return DistrictUse::homes;
  const Random random = district.random.of("use");
  constexpr double least_siding_m = 150;
  double industry = 0.12 * smoothstep(0.3, 0.8, survey.age);
  if (survey.age < 0.6 &&
      length_beside(map, district.outline, LineKind::shore, 35) > least_siding_m)
    industry = 0.3;
  if (length_beside(map, district.outline, LineKind::railway, 2) > least_siding_m) industry = 0.45;
  if (survey.slope < steepest_industry && survey.area_m2 > 2e4 && random.of(0).chance(industry))
    return DistrictUse::industry;
  const double park = 0.06 + 0.5 * smoothstep(0.16, 0.36, survey.slope);
  const double largest_park_m2 = 0.03 * built_up_m2(town.population);
  return survey.area_m2 > 5e3 && survey.area_m2 < largest_park_m2 && random.of(1).chance(park)
             ? DistrictUse::park
             : DistrictUse::homes;
}

}  // namespace

std::vector<District> plan_districts(const TownSite& town, const LineMap& map,
                                     const MultiPolygon& built_up,
                                     const MultiPolygon& countryside) {
  std::vector<Path> rings;
  const GeosGeometry corridors = corridors_of(map);
  const auto cut = [&](const MultiPolygon& area) {
    if (area.empty()) return;
    for (Polygon& face : GeosGeometry(area).without(corridors).polygons())
      add_rings(std::move(face), rings);
  };
  cut(built_up);
  const auto built = std::ssize(rings);
  cut(countryside);

  std::vector<District> districts(rings.size());
  std::vector<double> room(rings.size());
  parallel_for(static_cast<int>(rings.size()), [&](int i) {
    District& district = districts[i];
    district.random = town.random.of("district").of(i);
    district.use = DistrictUse::countryside;
    constexpr double slack_m = 0.8;
    district.outline = i < built ? map.with_sides(rings[i], slack_m, 8, 0)
                                 : map.with_sides(rings[i], slack_m, 30, kinds_of(LineKind::track));
    if (i >= built) return;
    const Survey survey = survey_of(town, district);
    district.use = use_of(town, map, district, survey);
    room[i] = survey.area_m2 * survey.people_a_hectare;
  });
  double whole = 0;
  double spare_m2 = most_industry_share * built_up_m2(town.population);
  for (std::size_t i = 0; i < districts.size(); ++i) {
    District& district = districts[i];
    if (district.use == DistrictUse::industry && area_of(district.outline) > spare_m2)
      district.use = DistrictUse::homes;
    if (district.use == DistrictUse::industry) spare_m2 -= area_of(district.outline);
    if (district.use != DistrictUse::homes) room[i] = 0;
    whole += room[i];
  }
  double so_far = 0;
  std::int64_t housed = 0;
  for (std::size_t i = 0; i < districts.size() && whole > 0; ++i) {
    so_far += room[i];
    districts[i].people = std::llround(town.population * town.share * (so_far / whole)) - housed;
    housed += districts[i].people;
  }
  place_amenities(town, districts);
  return districts;
}

}  // namespace terrane::towns
