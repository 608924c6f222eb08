#include "model/towns/wards/ward_plan.hpp"

#include <tuple>

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/addresses.hpp"
#include "model/towns/district/residents.hpp"
#include "model/towns/plan/arterials.hpp"
#include "model/towns/plan/districts.hpp"
#include "model/towns/plan/street_nouns.hpp"
#include "model/towns/plane/area_index.hpp"
#include "model/towns/wards/avenues.hpp"

namespace terrane::towns {
namespace {

constexpr double avenue_half_width_m = 9;
/// Ways may start on the avenue along a ward's border, so its limit lies just beyond that.
constexpr double border_slack_m = 3;
constexpr double field_hedge_m = 1.5;
/// Districts keep this much farther from a stream, which bends more than the survey shows.
constexpr double meander_room_m = 8;
/// On a way between districts, each side has a house number for every so many metres.
constexpr double metres_a_number = 5;

/// Joins the survey's pieces, and makes each road a street that starts nearest to the centre.
std::vector<Line> whole_lines(std::vector<Line> pieces, Random random) {
  constexpr double sharpest_turn = 2.5;
  std::vector<Line> lines = joined_end_to_end(std::move(pieces), sharpest_turn);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    Path& points = lines[i].points;
    if (length(points.back()) < length(points.front())) std::ranges::reverse(points);
    lines[i].street = random.of("road").of(i).bits();
  }
  return lines;
}

std::string noun_of(const Line& street) {
  if (street.kind == LineKind::road) return "Road";
  const std::span<const char* const> nouns = nouns_for(street);
  return nouns[Random().of(street.street).below(nouns.size())];
}

}  // namespace

WardPlan::WardPlan(std::shared_ptr<const TownOutline> town, WardId ward, LandSurvey land,
                   StreetWords words)
    : town_(std::move(town)),
      words_(std::move(words)),
      heights_m_(land.heights_m),
      soils_(std::move(land.soils)),
      site_{town_->population, town_->random.of("ward").of(ward.band).of(ward.sector)},
      map_(town_->ward_box(ward), whole_lines(std::move(land.lines), site_.random)) {
  const MultiPolygon ring{{town_->ward_ring(ward)}};
  site_.gradient = [this](Point place) { return heights_m_.gradient(place); };
  site_.age = [this](Point place) { return town_->age.at(place); };
  site_.remoteness = [this](Point place) { return town_->remoteness.at(place); };
  site_.soil = [this](Point place) {
    return static_cast<Soil>(static_cast<int>(soils_.nearest(place)));
  };
  site_.share = town_->share_within(ring[0][0]);
  site_.holds_centre = ward.band == 0;

  add_avenues(ward, land);
  const MultiPolygon dry = land.wetness_m.below(0);
  for (Path& shore : rings_in(dry)) map_.add({LineKind::shore, std::move(shore)});
  const AreaIndex limits(
      rings_in(overlap_of(town_->whole, GeosGeometry(ring).mitred(border_slack_m).polygons())));
  for (const Path& limit : limits.lines()) map_.add({LineKind::limit, limit});
  const auto given = std::ssize(map_.lines());
  grow_arterials(
      site_,
      [&](Point place) { return land.wetness_m.at(place) < 0 && limits.winding_at(place) > 0; },
      map_);

  std::vector<Line> lines = map_.lines();
  for (int i = 0; i < std::ssize(lines); ++i) {
    Line& line = lines[i];
    if (line.kind == LineKind::stream) line.half_width_m += meander_room_m;
    if (i >= given) arterials_.push_back(i);
    if (is_among(line.kind, open_ways))
      names_.try_emplace(line.street, words_(site_.random, i) + " " + noun_of(line));
  }
  map_ = LineMap(map_.box(), std::move(lines));

  const MultiPolygon own = overlap_of(overlap_of(town_->whole, ring), dry);
  const MultiPolygon built_up = overlap_of(town_->built_up, own);
  const MultiPolygon fields =
      built_up.empty()
          ? own
          : GeosGeometry(own).without(GeosGeometry(built_up).mitred(field_hedge_m)).polygons();
  districts_ = plan_districts(site_, map_, built_up, fields);
}

void WardPlan::add_avenues(WardId ward, const LandSurvey& land) {
  if (town_->is_one_ward) return;
  for (const WardBorder& border : town_->grid.borders(ward)) {
    int count = 0;
    for (Path& avenue : avenues_along(border.course, *town_, land, map_)) {
      const Random own = border.random.of(count++);
      // No other street ends in these words, so the names are free in both wards.
      names_[own.bits()] = words_(own, 0) + (border.is_ring ? " Ring" : " Parkway");
      if (border.is_own) arterials_.push_back(static_cast<int>(map_.lines().size()));
      map_.add({LineKind::collector, std::move(avenue), avenue_half_width_m, own.bits()});
    }
  }
}

std::vector<const Line*> WardPlan::arterials() const {
  std::vector<const Line*> lines;
  for (const int line : arterials_) lines.push_back(&map_.lines()[line]);
  return lines;
}

/// Numbers that count metres need no word with the other districts on the same way.
void WardPlan::number_by_distance(const std::vector<Building*>& buildings) const {
  constexpr double farthest_door_m = 250;
  std::vector<std::tuple<std::uint64_t, int, double, std::size_t>> doors;
  for (const Building* building : buildings) {
    const Point centre = centre_of(plot_of(building->ring));
    std::optional<LineMap::Spot> spot;
    for (double reach_m = 25; !spot && reach_m < farthest_door_m; reach_m *= 3)
      spot = map_.nearest(centre, reach_m, open_ways, building->street);
    double along_m = 0;
    if (spot) {
      const Path& way = map_.lines()[spot->line].points;
      along_m = length(spot->at - spot->from);
      for (std::size_t i = 1; i < way.size() && way[i - 1] != spot->from; ++i)
        along_m += length(way[i] - way[i - 1]);
    }
    const bool is_left = spot && cross(spot->along(), centre - spot->at) > 0;
    doors.emplace_back(building->street, is_left ? 1 : 2, along_m, doors.size());
  }
  std::ranges::sort(doors);
  std::map<std::pair<std::uint64_t, int>, int> last;
  for (const auto& [street, first_number, along_m, index] : doors) {
    int& number = last[{street, first_number}];
    const int by_distance = first_number + 2 * static_cast<int>(along_m / metres_a_number);
    number = number == 0 ? by_distance : std::max(by_distance, number + 2);
    buildings[index]->housenumber = number;
  }
}

/// The people of a district that has no room for a home live in the others.
std::vector<std::int64_t> WardPlan::count_residents() const {
  // In a large town only the small districts are tried, as laying out all would take too long.
  constexpr double roomy_district_m2 = 2e4;
  constexpr std::int64_t roomy_district_people = 150;
  std::vector<std::int64_t> residents;
  std::int64_t all = 0;
  double with_homes = 0;
  for (const District& district : districts_) {
    const bool has_homes =
        district.people == 0 ||
        (!town_->is_one_ward && area_of(district.outline) > roomy_district_m2 &&
         district.people > roomy_district_people) ||
        std::ranges::any_of(lay_out(site_, map_, district).buildings,
                            [](const Building& building) { return building.room > 0; });
    all += district.people;
    with_homes += static_cast<double>(residents.emplace_back(has_homes ? district.people : 0));
  }
  double so_far = 0;
  std::int64_t housed = 0;
  for (std::int64_t& people : residents) {
    if (people == 0) continue;
    so_far += static_cast<double>(people);
    people = std::llround(static_cast<double>(all) * (so_far / with_homes)) - housed;
    housed += people;
  }
  return residents;
}

/// A large block that no street opens up is pasture, or wood if it is steep.
void WardPlan::leave_open(Layout& layout) const {
  constexpr double least_open_m2 = 2e4;
  constexpr double most_m2_a_building = 3000;
  constexpr double steepest_pasture = 0.2;
  for (Area& block : layout.landuse) {
    const double area_m2 = signed_area(block.ring);
    if (block.use != Use::residential || area_m2 < least_open_m2) continue;
    const auto buildings = std::ranges::count_if(layout.buildings, [&](const Building& building) {
      return ring_contains(block.ring, building.ring[0]);
    });
    if (area_m2 < most_m2_a_building * static_cast<double>(buildings)) continue;
    const Point middle = middle_of(plot_of(block.ring));
    const bool is_wood = buildings == 0 && length(site_.gradient(middle)) > steepest_pasture &&
                         site_.soil(middle) >= Soil::wooded_grazing;
    block.use = is_wood ? Use::forest : Use::meadow;
  }
}

Layout WardPlan::layout(int district, Depth depth) const {
  Layout layout = lay_out(site_, map_, districts_[district], depth);
  leave_open(layout);
  if (!layout.buildings.empty() && districts_[district].people > 0) {
    std::call_once(counted_, [&] { residents_ = count_residents(); });
    std::vector<Building*> all;
    for (Building& building : layout.buildings) all.push_back(&building);
    share_residents(residents_[district], all);
  }
  std::vector<Building*> inside;
  std::vector<Building*> on_arterials;
  for (Building& building : layout.buildings)
    (names_.contains(building.street) ? on_arterials : inside).push_back(&building);
  number_by_distance(on_arterials);
  if (!inside.empty()) {
    const Box box = widened(bounds(ring_of(districts_[district].outline)), avenue_half_width_m);
    number_houses(LineMap(box, layout.streets), inside);
  }
  return layout;
}

std::map<std::uint64_t, std::string> WardPlan::street_names(int district,
                                                            const Layout& layout) const {
  std::map<std::uint64_t, std::string> names;
  // The districts take numbers in turn, after those of the map's lines.
  auto number = std::ssize(map_.lines()) + district;
  for (const Line& street : layout.streets) {
    names[street.street] = words_(site_.random, static_cast<int>(number)) + " " + noun_of(street);
    number += std::ssize(districts_);
  }
  return names;
}

}  // namespace terrane::towns
