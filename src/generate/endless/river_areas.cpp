#include "generate/endless/landform.hpp"
#include "generate/endless/tile_context.hpp"
#include "geo/geometry/geometry.hpp"
#include "schema/standards.hpp"

namespace terrane::endless {
namespace {

/// Past this level, some 15 m, no river gains a bend.
constexpr int finest_bank_level = 12;
/// In tile units: five pixels.
constexpr double narrowest_area = 40;

/// One edge of a river as it lies on a tile, as far as it runs on land.
struct Course {
  Point from;
  Point to;
  Point to_bank;  ///< From the middle of the river.
};

/// Where a river had too little room to step aside from a town, it passes through narrows.
double width_past_towns_m(const Node& node, const std::vector<Vector3>& towns) {
  constexpr double narrows_share = 1.3;
  double width_m = river_width_m(node.streamflow.m3s);
  for (const Vector3 town : towns)
    width_m = std::min(width_m, narrows_share * metres_between(node.at, town));
  return width_m;
}

std::optional<Course> course_below(const Patch& patch, const Node& node,
                                   const std::vector<Vector3>& towns, TileId tile) {
  if (node.receiver == no_node) return std::nullopt;
  const Node& next = patch.nodes[node.receiver];
  const double unit_m =
      equator_m * std::sqrt(1 - squared(node.at.z)) / (tiles_across(tile.z) * tile_extent);
  if (river_width_m(node.streamflow.m3s) <
      std::max(narrowest_area * unit_m, narrowest_river_area_m))
    return std::nullopt;
  if (!node.is_dry() && !next.is_dry()) return std::nullopt;
  const double width = width_past_towns_m(node, towns) / unit_m;
  const Point start = on_tile(node.at, tile);
  const Point end = on_tile(next.at, tile);
  const Point along = (end - start) * (width / 2 / length(end - start));
  const auto shore = [&] { return mix(start, end, shore_share(node, next)); };
  return Course{
      node.is_dry() ? start : shore(), next.is_dry() ? end : shore(), {-along.y, along.x}};
}

}  // namespace

Patch patch_for_banks(const EndlessWorld& world, TileId id) {
  Area area = map_area(buffered_bounds(id));
  area.margin = id.z >= river_area_zoom ? widest_river_m / 2 / radius_m : 0;
  const int level = level_at(id.z);
  return level > finest_bank_level ? world.patch(area, finest_bank_level)
                                   : world.patch(area, level, Margin::least);
}

void add_river_areas(const Patch& patch, VectorTile& tile) {
  std::vector<Vector3> towns;
  for (const Node& node : patch.nodes) {
    if (node.population > 0 && node.site == Site::settled) towns.push_back(node.at);
  }
  std::vector<Path> pieces;
  const auto add = [&](Path ring) {
    if (signed_area(ring) < 0) std::ranges::reverse(ring);
    pieces.push_back(std::move(ring));
  };
  for (const Node& node : patch.nodes) {
    const std::optional<Course> course = course_below(patch, node, towns, tile.id());
    if (!course) continue;
    const auto& [from, to, to_bank] = *course;
    // The middles are corners too, so that rounding opens no crack beside a bend's wedge.
    add({from - to_bank, from, from + to_bank, to + to_bank, to, to - to_bank});
    const Node& next = patch.nodes[node.receiver];
    const auto onward = next.is_dry() ? course_below(patch, next, towns, tile.id()) : std::nullopt;
    if (!onward) continue;
    for (const double side : {-1, 1}) add({to, to + to_bank * side, to + onward->to_bank * side});
  }
  // Rivers merge, so their water is one feature.
  constexpr std::int64_t all_rivers = 1;
  tile.add_area(tile_layer("river_areas"), all_rivers, pieces, {});
}

}  // namespace terrane::endless
