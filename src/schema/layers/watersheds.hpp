#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The land that drains to one place, or a run of small basins along the shore.
const AddLayer add_watersheds("watersheds", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 6;
  layer.fields = {name_field, choice("kind", {"basin", "coastal"}), area_field};
  layer.tiles.from = {Anchor::cells, -3};
  layer.endless = {endless::division_zoom, {"name", "kind", "area_km2"}};
  layer.style = {level::overlays, Group::drainage, "Watersheds", in_viewers, Start::hidden};
  layer.style.rules =
      plain({patchwork("$id"),
             {Mark::line, palette::water_label, but_on_web(0.8, 1.2), but_on_web(1, 0.7)}});
  layer.style.labels = {{.colour = palette::water_label,
                         .size = {11},
                         .priority = 10,
                         .id = "watershed labels",
                         .outputs = on_web}};
});

}  // namespace terrane::schema
