#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Where a railway crosses a road on the level. It is a vertex of both.
const AddLayer add_level_crossings("level_crossings", GeometryType::point, [](auto& layer) {
  layer.since = 2;
  layer.fields = {id_in("railways", "railway_id")};
  layer.tiles.from = {Anchor::web, 14};
  layer.style = {level::places, Group::routes, "Railways", in_viewers | in_drawn_maps};
  layer.style.anchor = Anchor::web;
  layer.style.zooms = {.from = 14};
  layer.style.rules =
      plain({marker(Mark::diamond, {6}, palette::halo, palette::railway, 1.2)}, "Level crossing");
  layer.osm = {[](const Row&) { return Tags{{"railway", "level_crossing"}}; }, Topology::roads, 6};
});

}  // namespace terrane::schema
