#include "generate/endless/shown_towns.hpp"

#include "generate/endless/tile_mesh.hpp"
#include "model/towns/plane/area_index.hpp"
#include "schema/endless_zooms.hpp"

namespace terrane::endless {
namespace {

/// A district's streets, and a ward's avenues, reach this far beyond its outline.
constexpr double overreach_m = 70;

int first_urban_zoom(const Node& town) {
  if (town.population >= 100'000) return urban_area_zoom;
  return town.population >= 10'000 ? street_zoom - 1 : street_zoom;
}

Box shown_box(const TownPlane& plane, TileId id) {
  const Box on_map = buffered_bounds(id);
  Box box;
  for (const double x : {0.0, 0.5, 1.0}) {
    for (const double y : {0.0, 0.5, 1.0}) {
      const Point point{mix(on_map.low.x, on_map.high.x, x), mix(on_map.low.y, on_map.high.y, y)};
      box.add(plane.to_metres(to_sphere(map_to_lonlat(point))));
    }
  }
  return towns::widened(box, overreach_m);
}

ShownWard shown_ward(const TownPlans& plans, const ShownTown& town, towns::WardId id) {
  ShownWard ward{plans.ward(town.node, id)};
  for (int index = 0; index < std::ssize(ward.plan->districts()); ++index) {
    if (bounds(towns::ring_of(ward.plan->districts()[index].outline)).meets(town.box))
      ward.districts.push_back({index});
  }
  parallel_for(static_cast<int>(ward.districts.size()), [&](int i) {
    ward.districts[i].layout = ward.plan->layout(ward.districts[i].index, town.depth);
  });
  return ward;
}

}  // namespace

std::vector<ShownTown> shown_towns(const TownPlans& plans, TileId id, int detail_zoom) {
  if (detail_zoom < urban_area_zoom) return {};
  // A tile that is too large loses its addresses first, and then its buildings.
  const bool has_buildings = id.z >= building_zoom && detail_zoom >= building_zoom - 1;
  std::vector<ShownTown> shown;
  for (const Node& node : plans.towns_reaching(map_area(buffered_bounds(id)))) {
    if (detail_zoom < first_urban_zoom(node)) continue;
    shown.push_back({node, shown_box(TownPlane(node.at), id),
                     has_buildings ? towns::Depth::buildings : towns::Depth::streets});
  }
  parallel_for(static_cast<int>(shown.size()), [&](int index) {
    ShownTown& town = shown[index];
    town.outline = plans.outline(town.node);
    if (detail_zoom < street_zoom) return;
    const std::vector<towns::WardId> ids = town.outline->wards_in(town.box);
    town.wards.resize(ids.size());
    parallel_for(static_cast<int>(ids.size()),
                 [&](int ward) { town.wards[ward] = shown_ward(plans, town, ids[ward]); });
  });
  return shown;
}

}  // namespace terrane::endless
