#include "generate/endless/town_survey.hpp"

#include "generate/endless/landform.hpp"
#include "generate/endless/ways.hpp"
#include "geo/geometry/spatial_index.hpp"
#include "model/biomes/biome_rules.hpp"
#include "model/towns/site/soil.hpp"

namespace terrane::endless {
namespace {

using towns::Lattice;
using towns::LineKind;

constexpr int finest_outline_level = 9;
constexpr double most_cells_in_reach = 70;
/// An outline runs this share of a cell out to sea, lest a finer shore leave a strip unbuilt.
constexpr double outline_overhang_cells = 0.3;

/// No more is told of the way to the water than so many steps of its lattice.
constexpr double inland_steps = 4;

constexpr double ward_relief_step_m = 45;
constexpr double ward_water_step_m = 20;
/// What finer levels may still take from the land.
constexpr double shore_room_m = 16;
constexpr double river_room_m = 8;
/// With its room, a river of this width is unbroken on the lattice.
constexpr double narrowest_banked_river_m = 18;
constexpr double brook_bank_m = 3;

/// The lattice of `read(blend)`. The patch covers the box.
template <class Read>
Lattice read_off(const Patch& patch, const TownPlane& plane, const Box& box, double step_m,
                 Read read) {
  Blend last;
  return towns::make_lattice(box, step_m, [&](Point place) {
    last = patch.locate(plane.to_place(place), last.triangle).value_or(last);
    return read(last);
  });
}

/// Of the land that it takes, with its verges.
double half_width_of(Way way) {
  if (way == Way::highway) return 9.5;
  return way == Way::local ? 6 : 7.5;
}

std::vector<towns::Line> ways_within(const Patch& patch, const TownPlane& plane, const Box& box) {
  std::vector<towns::Line> lines;
  for (const Leg& leg : patch.legs) {
    if (!segment_bounds(plane.to_metres(leg.from.at), plane.to_metres(leg.to.at)).meets(box))
      continue;
    const LineKind kind = leg.way == Way::railway      ? LineKind::railway
                          : leg.from.dry && leg.to.dry ? LineKind::road
                                                       : LineKind::closed_road;
    Path points;
    const bool is_final = patch.level >= last_bend_level;
    for (const Vector3 place : is_final ? final_course(leg) : std::vector{leg.from.at, leg.to.at})
      points.push_back(plane.to_metres(place));
    lines.push_back({kind, std::move(points), half_width_of(leg.way), leg.route.bits()});
  }
  return lines;
}

void flood_between(Lattice& wetness_m, Point from, Point to, double half_width_m) {
  wetness_m.for_each(segment_bounds(from, to, half_width_m), [&](Point place, float& wet_m) {
    wet_m =
        std::max(wet_m, static_cast<float>(half_width_m - distance_to_segment(place, from, to)));
  });
}

towns::LandSurvey survey_without_rivers(const Patch& patch, const TownPlane& plane, const Box& box,
                                        double relief_step_m, double water_step_m, double room_m) {
  towns::LandSurvey land;
  land.heights_m = read_off(patch, plane, box, relief_step_m, [&](const Blend& blend) {
    double height_m = 0;
    for (int i = 0; i < 3; ++i)
      height_m += blend.weights[i] * patch.nodes[blend.nodes[i]].surface_m();
    return height_m;
  });
  // Most wards have no shore in sight, and this is the finest of their lattices.
  const double inland_m = inland_steps * water_step_m;
  const bool is_inland = std::ranges::all_of(
      patch.nodes, [&](const Node& node) { return node.shore_m - room_m > 2 * inland_m; });
  land.open_water_m =
      is_inland ? towns::make_lattice(box, water_step_m, [&](Point) { return -inland_m; })
                : read_off(patch, plane, box, water_step_m, [&](const Blend& blend) {
                    return std::max(room_m - patch.value(blend, &Node::shore_m), -inland_m);
                  });
  land.wetness_m = land.open_water_m;
  land.lines = ways_within(patch, plane, box);
  return land;
}

}  // namespace

Area TownPlane::area_of(const Box& box) const {
  const Point middle = mix(box.low, box.high, 0.5);
  Area area{to_place(middle), length(box.high - middle) / radius_m, 1, -1};
  for (const double x : {box.low.x, middle.x, box.high.x}) {
    area.lowest_z = std::min(area.lowest_z, to_place({x, box.low.y}).z);
    area.highest_z = std::max(area.highest_z, to_place({x, box.high.y}).z);
  }
  area.walls = {normalised(east_ - centre_ * (box.low.x / radius_m)),
                normalised(centre_ * (box.high.x / radius_m) - east_)};
  return area;
}

void for_each_stream(const Patch& patch, const TownPlane& plane,
                     const std::function<void(const Node&, Point, Point, double)>& visit) {
  for (const Node& node : patch.nodes) {
    if (node.outflow.km2 < least_stream.km2 || node.outflow.m3s < least_stream.m3s) continue;
    if (node.receiver == no_node) continue;
    const Node& next = patch.nodes[node.receiver];
    if (!node.is_dry() && !next.is_dry()) continue;
    visit(node, plane.to_metres(node.at), plane.to_metres(next.at),
          river_width_m(node.outflow.m3s));
  }
}

towns::LandSurvey rough_survey(const EndlessWorld& world, const TownPlane& plane, double reach_m) {
  int level = finest_outline_level;
  while (reach_m > most_cells_in_reach * spacing_m(level)) --level;
  const double step_m = spacing_m(level);
  const Box box = segment_bounds({}, {}, reach_m);
  const Patch patch = world.patch(plane.area_of(box), level, Margin::least);
  towns::LandSurvey land = survey_without_rivers(patch, plane, box, step_m, step_m / 2,
                                                 -outline_overhang_cells * step_m);
  for_each_stream(patch, plane, [&](const Node&, Point from, Point to, double width_m) {
    if (width_m > step_m / 2) flood_between(land.wetness_m, from, to, width_m / 2);
  });
  return land;
}

towns::LandSurvey fine_survey(const EndlessWorld& world, const TownPlane& plane, const Box& box) {
  const Patch patch = world.patch(plane.area_of(box), last_bend_level, Margin::least);
  towns::LandSurvey land =
      survey_without_rivers(patch, plane, box, ward_relief_step_m, ward_water_step_m, shore_room_m);
  land.soils = read_off(patch, plane, box, 2 * ward_relief_step_m, [&](const Blend& blend) {
    const Biome biome = climate_biome(surface_climate(patch.nodes[blend.nodes[0]]));
    return static_cast<int>(towns::soil_of(biome));
  });
  for_each_stream(patch, plane, [&](const Node& node, Point from, Point to, double width_m) {
    if (width_m >= narrowest_banked_river_m) {
      flood_between(land.wetness_m, from, to, width_m / 2 + river_room_m);
    } else if (segment_bounds(from, to).meets(box)) {
      land.lines.push_back(
          {LineKind::stream, {from, to}, width_m / 2 + brook_bank_m, node.river.bits()});
    }
  });
  return land;
}

}  // namespace terrane::endless
