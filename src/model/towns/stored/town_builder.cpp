#include "model/towns/stored/town_builder.hpp"

#include <utility>

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/addresses.hpp"
#include "model/towns/district/residents.hpp"
#include "model/towns/plan/arterials.hpp"
#include "model/towns/plan/districts.hpp"
#include "model/towns/site/fabric.hpp"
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
    district.people = std::llround(site.population * site.share);
    district.wishes.clear();
    layouts[index] = lay_out(site, map, district);
  }
}

/// About how many people an area of a town would house.
double room_in(const TownSite& site, const MultiPolygon& area) {
  constexpr int samples = 48;  // Along each side.
  const Box box = bounds_of(area);
  const AreaIndex inside(rings_in(area));
  double room = 0;
  for (int row = 0; row < samples && !area.empty(); ++row) {
    for (int column = 0; column < samples; ++column) {
      const Point place{mix(box.low.x, box.high.x, (column + 0.5) / samples),
                        mix(box.low.y, box.high.y, (row + 0.5) / samples)};
      if (inside.winding_at(place) != 0) room += grain_of(fabric_at(site, place)).people_a_hectare;
    }
  }
  return area.empty() ? 0 : room * (box.high.x - box.low.x) * (box.high.y - box.low.y);
}

/// The map's outline on a town's plane, and a little more.
GeosGeometry map_about(const Ground& ground, const Settlement& town) {
  const auto [low, high] = bounds(ground.grid());
  const Path ring{low, {high.x, low.y}, high, {low.x, high.y}, low};
  return GeosGeometry(MultiPolygon{{town.plane.to_metres(ring)}}).mitred(town_hedge_m);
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
  MultiPolygon zone = GeosGeometry::united(std::move(both)).polygons();
  if (around_.is_excerpt) {
    for (MultiPolygon* area : {&zone, &fields})
      *area = GeosGeometry(*area).shared_with(map_about(around_.ground, own)).polygons();
    if (zone.empty()) return {LineMap(Box{{}, {}})};
  }
  fields = GeosGeometry(fields).without(GeosGeometry(claimed).mitred(town_hedge_m)).polygons();
  Box box = bounds_of(zone);
  box.add({});
  box = widened(box, outlook_m);

  const Locality locality(around_, own, box);
  TownSite site{own.population,
                own.random,
                [&](Point place) { return locality.gradient(place); },
                [&](Point place) { return built_up_.growth(town).age(place); },
                [&](Point place) { return farmed_.growth(town).age(place); },
                [&](Point place) { return locality.soil(place); }};
  site.holds_centre = own.id > 0;
  if (!site.holds_centre || around_.is_cut(own.plane.to_crs(built_up))) {
    const double here = room_in(site, built_up);
    const double beyond =
        room_in(site, GeosGeometry(claimed).without(map_about(around_.ground, own)).polygons());
    site.share = here > 0 ? here / (here + beyond) : 0;
  }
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
  if (site.holds_centre) find_a_home(site, map, districts, built.districts);

  for (Layout& layout : built.districts) {
    for (const Point joint : std::exchange(layout.joints, {})) map.add_vertex(joint);
  }
  lines = map.lines();
  for (Layout& layout : built.districts) {
    for (Line& street : std::exchange(layout.streets, {})) lines.push_back(std::move(street));
  }
  map = LineMap(box, std::move(lines));
  const std::vector<Building*> buildings = buildings_in(built.districts);
  share_residents(std::llround(own.population * site.share), buildings);
  number_houses(map, buildings);
  return built;
}

}  // namespace terrane::towns
