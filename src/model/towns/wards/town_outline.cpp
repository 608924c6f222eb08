#include "model/towns/wards/town_outline.hpp"

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/site/fabric.hpp"
#include "model/towns/site/growth.hpp"

namespace terrane::towns {
namespace {

/// In radii of a disc with the area of a town and its fields.
constexpr double reach_radii = 2.1;
/// The bounds of a town that is planned as a whole.
constexpr double largest_single_ward_m2 = 20e6;
constexpr double ward_outlook_m = 160;
/// A smaller town builds no bridge of its own over a wide river.
constexpr double least_people_on_two_banks = 2500;
constexpr double age_outside = 1.3;

/// Tells the places that are a town's own.
class Territory {
 public:
  Territory(double population, const std::vector<Neighbour>& neighbours)
      : reach_m_(town_reach_m(population)) {
    for (const Neighbour& other : neighbours)
      rivals_.emplace_back(other.centre, town_reach_m(other.population));
  }

  /// Whether all within `margin_m` of a place is.
  bool holds(Point place, double margin_m) const {
    const double share = (length(place) + margin_m) / reach_m_;
    return share < 1 && std::ranges::none_of(rivals_, [&](const auto& rival) {
             const Point gap = place - rival.first;
             return dot(gap, gap) < squared(share * rival.second + margin_m);
           });
  }

 private:
  double reach_m_;
  std::vector<std::pair<Point, double>> rivals_;  ///< The centre and reach of each.
};

Box box_of(const MultiPolygon& area) {
  return area.empty() ? Box{{}, {}} : GeosGeometry(area).bounds();
}

Lattice spread_ages(const TownOutline& town, GrowthRule rule, const LandSurvey& survey,
                    const Territory& territory) {
  rule.reach_m = std::min(rule.reach_m, town_reach_m(town.population));
  // An outline may run up to a cell beyond the last cell that it holds.
  const auto is_own = [&](Point place) { return territory.holds(place, 1.05 * rule.cell_m); };
  GrowthLand land;
  land.gradient = [&](Point place) { return survey.heights_m.gradient(place); };
  land.footing = [&](Point place) {
    if (!is_own(place)) return Footing::taken;
    if (survey.wetness_m.at(place) < 0) return Footing::firm;
    const bool is_bridged =
        survey.open_water_m.at(place) < 0 && town.population >= least_people_on_two_banks;
    return is_bridged ? Footing::river : Footing::open_water;
  };
  for (const Line& line : survey.lines) {
    if (line.kind == LineKind::road) land.roads.push_back(line.points);
  }
  const Growth growth(land, rule, town.random.of("growth"));
  return make_lattice(widened(box_of(growth.outline()), 2 * rule.cell_m), rule.cell_m,
                      [&](Point place) {
                        const double age = growth.age(place);
                        return age < age_outside && is_own(place) ? age : age_outside;
                      });
}

std::vector<TownOutline::Homes> sample_homes(const TownOutline& town, const LandSurvey& land) {
  constexpr double samples_a_radius = 28;
  const double step_m = radius_of(built_up_m2(town.population)) / samples_a_radius;
  TownSite site{town.population, town.random};
  site.gradient = [&](Point place) { return land.heights_m.gradient(place); };
  site.age = [&](Point place) { return town.age.at(place); };
  std::vector<TownOutline::Homes> homes;
  double whole = 0;
  const Box box = box_of(town.built_up);
  Lattice(box, step_m).for_each(box, [&](Point place, float /*unused*/) {
    if (town.age.at(place) >= 1 || land.wetness_m.at(place) > 0) return;
    homes.push_back({place, grain_of(fabric_at(site, place)).people_a_hectare});
    whole += homes.back().share;
  });
  // In whole people, so that no ward's share needs rounding.
  double so_far = 0;
  double housed = 0;
  for (TownOutline::Homes& sample : homes) {
    so_far += sample.share;
    const double people = std::round(town.population * (so_far / whole)) - housed;
    housed += people;
    sample.share = people / town.population;
  }
  return homes;
}

}  // namespace

double town_reach_m(double population) {
  return reach_radii * radius_of(built_up_m2(population) + countryside_m2(population));
}

MultiPolygon overlap_of(const MultiPolygon& one, const MultiPolygon& other) {
  if (one.empty() || other.empty()) return {};
  return GeosGeometry(one).shared_with(GeosGeometry(other)).polygons();
}

TownOutline::TownOutline(double people, Random own, const LandSurvey& land,
                         const std::vector<Neighbour>& neighbours)
    : population(people), random(own), grid(own.of("wards")) {
  const Territory territory(people, neighbours);
  age = spread_ages(*this, town_growth(people, 0), land, territory);
  remoteness = spread_ages(*this, countryside_growth(people, 0), land, territory);
  built_up = age.below(1);
  std::vector<GeosGeometry> both;
  both.emplace_back(built_up);
  both.emplace_back(remoteness.below(1));
  whole = GeosGeometry::united(std::move(both)).polygons();
  const Box box = box_of(whole);
  is_one_ward = people < least_people_for_wards ||
                (box.high.x - box.low.x) * (box.high.y - box.low.y) < largest_single_ward_m2;
  if (!is_one_ward) homes = sample_homes(*this, land);
}

Path TownOutline::ward_ring(WardId ward) const {
  if (!is_one_ward) return grid.outline(ward);
  return rectangle(widened(box_of(whole), ward_outlook_m)).polygons()[0][0];
}

std::vector<WardId> TownOutline::wards_in(const Box& box) const {
  const MultiPolygon land = overlap_of(whole, rectangle(box).polygons());
  if (land.empty()) return {};
  if (is_one_ward) return {WardId()};
  const GeosGeometry shape(land);
  std::vector<WardId> wards = grid.near(shape.bounds());
  std::erase_if(wards, [&](WardId ward) {
    return !shape.meets(GeosGeometry(MultiPolygon{{grid.outline(ward)}}));
  });
  return wards;
}

Box TownOutline::ward_box(WardId ward) const {
  return widened(box_of(overlap_of(whole, {{ward_ring(ward)}})), ward_outlook_m);
}

double TownOutline::share_within(const Path& ring) const {
  if (is_one_ward) return 1;
  const Box box = bounds(ring);
  double share = 0;
  for (const Homes& sample : homes) {
    if (box.contains(sample.at) && ring_contains(ring, sample.at)) share += sample.share;
  }
  return share;
}

}  // namespace terrane::towns
