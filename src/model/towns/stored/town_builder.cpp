#include "model/towns/stored/town_builder.hpp"

#include <utility>

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/addresses.hpp"
#include "model/towns/district/residents.hpp"
#include "model/towns/plan/arterials.hpp"
#include "model/towns/plan/districts.hpp"
#include "schema/layers.hpp"

namespace terrane::towns {
namespace {

constexpr double stream_bank_m = 3;
constexpr double railway_half_width_m = 8;
/// Between a town and its fields.
constexpr double town_hedge_m = 1.5;
/// The lines this far beyond a town's land still matter to it.
constexpr double outlook_m = 120;

double road_half_width_m(std::string_view road_class) {
  return road_class == "highway" ? 9.5 : road_class == "main" ? 7.5 : 6;
}

/// Where the land ends at the map's edge there is no shore to build a quay on.
void add_shore(const Ground& ground, const Settlement& town, const Path& shore,
               std::vector<Line>& lines) {
  for (std::size_t i = 1; i < shore.size(); ++i) {
    constexpr double rounding = 1e-9;
    const Point share =
        ground.share(ground.from_crs(town.plane.to_crs(mix(shore[i - 1], shore[i], 0.5))));
    const bool is_edge = std::min({share.x, share.y, 1 - share.x, 1 - share.y}) < rounding;
    const LineKind kind = is_edge ? LineKind::limit : LineKind::shore;
    if (i == 1 || lines.back().kind != kind)
      lines.push_back({kind, {shore[i - 1]}, Locality::shore_strip_m});
    lines.back().points.push_back(shore[i]);
  }
}

std::vector<Building*> buildings_in(std::vector<Layout>& districts) {
  std::vector<Building*> all;
  for (Layout& layout : districts) {
    for (Building& building : layout.buildings) all.push_back(&building);
  }
  return all;
}

bool has_a_home(std::vector<Layout>& districts) {
  return std::ranges::any_of(buildings_in(districts),
                             [](const Building* one) { return one->room > 0; });
}

/// Where the built-up area has no room for a home, people live in the nearest district that has.
void find_a_home(const TownSite& site, const LineMap& map, std::vector<District>& districts,
                 std::vector<Layout>& layouts) {
  std::vector<std::pair<double, std::size_t>> by_distance;
  for (std::size_t i = 0; i < districts.size(); ++i)
    by_distance.emplace_back(length(middle_of(districts[i].outline)), i);
  std::ranges::sort(by_distance);
  for (const auto& [distance_m, index] : by_distance) {
    if (has_a_home(layouts)) return;
    District& district = districts[index];
    if (length_along(district.outline, Side::way) == 0) continue;
    district.use = DistrictUse::homes;
    district.people = std::llround(site.population);
    district.wishes.clear();
    layouts[index] = lay_out(site, map, district);
  }
}

}  // namespace

TownBuilder::TownBuilder(const Surroundings& around, const Claims& built_up,
                         std::vector<std::string> road_names)
    : around_(around),
      built_up_(built_up),
      farmed_(around, countryside_growth),
      road_names_(std::move(road_names)),
      rivers_(index_of_lines(around.world, "rivers")),
      railways_(index_of_lines(around.world, "railways")) {}

std::vector<Line> TownBuilder::roads_about(const Settlement& town, const Box& box,
                                           BuiltTown& built) const {
  const Layer& roads = around_.world.layer("roads");
  std::vector<Line> lines;
  for (LineIndex::Stretch& stretch : around_.roads.within(town.plane.to_crs(box))) {
    const Row road{roads, roads.features[stretch.line]};
    const bool is_closed = road.text("class") == "ferry" || road.has("structure");
    const std::string& name = road_names_[stretch.line];
    built.road_names.emplace_back(Random(name).bits(), name);
    lines.push_back({is_closed ? LineKind::closed_road : LineKind::road,
                     town.plane.to_metres(std::move(stretch.points)),
                     road_half_width_m(road.text("class")), built.road_names.back().first});
  }
  constexpr double sharpest_turn = 2;
  lines = joined_end_to_end(std::move(lines), sharpest_turn);
  // House numbers start at the end that is nearer to the centre.
  for (Line& line : lines) {
    if (length(line.points.back()) < length(line.points.front())) std::ranges::reverse(line.points);
  }
  std::ranges::stable_sort(lines, {}, [](const Line& line) { return length(line.points.front()); });
  return lines;
}

void TownBuilder::add_barriers(const Settlement& town, const Box& box,
                               std::vector<Line>& lines) const {
  const Layer& rivers = around_.world.layer("rivers");
  for (LineIndex::Stretch& reach : rivers_.within(town.plane.to_crs(box))) {
    const Row river{rivers, rivers.features[reach.line]};
    lines.push_back({LineKind::stream, town.plane.to_metres(std::move(reach.points)),
                     river.finite("width_m") / 2 + stream_bank_m});
  }
  for (LineIndex::Stretch& track : railways_.within(town.plane.to_crs(box)))
    lines.push_back(
        {LineKind::railway, town.plane.to_metres(std::move(track.points)), railway_half_width_m});
}

BuiltTown TownBuilder::build(int town, const MultiPolygon& built_up) const {
  const Settlement& own = around_.towns[town];
  const MultiPolygon claimed = built_up_.area(town);
  MultiPolygon fields = built_up_.without_others(town, farmed_.area(town));
  std::vector<GeosGeometry> both;
  both.emplace_back(claimed);
  both.emplace_back(fields);
  const MultiPolygon zone = GeosGeometry::united(std::move(both)).polygons();
  fields = GeosGeometry(fields).without(GeosGeometry(claimed).mitred(town_hedge_m)).polygons();
  Box box = bounds_of(zone);
  box.add({});
  box = widened(box, outlook_m);

  const Locality locality(around_, own, box);
  const TownSite site{own.population,
                      own.random,
                      [&](Point place) { return locality.gradient(place); },
                      [&](Point place) { return built_up_.growth(town).age(place); },
                      [&](Point place) { return farmed_.growth(town).age(place); },
                      [&](Point place) { return locality.soil(place); }};
  BuiltTown built{LineMap(Box{{}, {}})};
  std::vector<Line> lines = roads_about(own, box, built);
  add_barriers(own, box, lines);
  for (const Path& shore : locality.shores_within(box))
    add_shore(around_.ground, own, shore, lines);
  const AreaIndex limits(rings_in(zone));
  for (const Path& ring : limits.lines()) lines.push_back({LineKind::limit, ring});
  LineMap& map = built.map;
  map = LineMap(box, std::move(lines));
  grow_arterials(
      site, [&](Point place) { return limits.winding_at(place) > 0 && locality.is_dry(place); },
      map);

  std::vector<District> districts =
      plan_districts(site, map, built_up, locality.dry_part(std::move(fields)));
  built.districts.resize(districts.size());
  parallel_for(static_cast<int>(districts.size()),
               [&](int i) { built.districts[i] = lay_out(site, map, districts[i]); });
  find_a_home(site, map, districts, built.districts);

  for (Layout& layout : built.districts) {
    for (const Point joint : std::exchange(layout.joints, {})) map.add_vertex(joint);
  }
  lines = map.lines();
  for (Layout& layout : built.districts) {
    for (Line& street : std::exchange(layout.streets, {})) lines.push_back(std::move(street));
  }
  map = LineMap(box, std::move(lines));
  const std::vector<Building*> buildings = buildings_in(built.districts);
  share_residents(std::llround(own.population), buildings);
  number_houses(map, buildings);
  return built;
}

}  // namespace terrane::towns
