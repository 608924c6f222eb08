#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Rivers from bank to bank, where they are too wide for a line.
const AddLayer add_river_areas("river_areas", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.fields = {name_field};
  layer.tiles.from = {Anchor::cells};
  layer.endless = {endless::river_area_zoom};
  layer.style = {level::water + 30, Group::water, "Rivers", in_viewers | in_drawn_maps};
  layer.style.anchor = Anchor::web;
  // From afar it is as dark as a river's line, and near by as pale as a lake.
  const Paint water{.mark = Mark::fill, .colour = palette::lake, .id = "river areas"};
  const Paint banks{.colour = palette::river, .size = {0.6}};
  layer.style.rules = {
      {.caption = "River", .paints = {water}, .outputs = on_web},
      {.caption = "River", .paints = {water, banks}, .outputs = ~on_web, .zooms = {.from = 12}}};
  layer.style.maplibre = R"({"river areas": {"paint": {"fill-outline-color": "@river",
    "fill-color": ["interpolate", ["linear"], ["zoom"], 11, "@river", 13, "@lake"]}}})";
  layer.osm.order = 9;
  layer.osm.tags = [](const Row&) { return Tags{{"natural", "water"}, {"water", "river"}}; };
  layer.shortbread = [](const Row&) -> Shortbread {
    return {{"water_polygons", {{"kind", "river"}}}};
  };
});

}  // namespace terrane::schema
