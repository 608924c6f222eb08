#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Every inland edge between two regions, once.
const AddLayer add_borders("borders", GeometryType::line, [](auto& layer) {
  layer.position = 9;
  layer.fields = {id_in("regions", "left_id"), id_in("regions", "right_id"), length_field};
  layer.tiles.follows_outlines = true;
  layer.endless = {endless::division_zoom, {"left_id", "right_id"}};
  // The band goes under the rivers that a border follows, so that they stay blue.
  const Paint band{.colour = palette::border,
                   .size = {6, {{-4, 1.5}, {0, 5}, {3, 8}}},
                   .opacity = but_on_web(0.26, 0.18),
                   .id = "border glow",
                   .lift = -150};
  const Paint dashes{.colour = palette::region_label,
                     .size = {1.1, {{-4, 0.5}, {0, 1.1}, {3, 1.6}}},
                     .dashes = {5, 3, 0.2, 3},
                     .id = "borders"};
  layer.style = {level::overlays + 40, Group::routes, "Regions", in_viewers | in_drawn_maps};
  layer.style.rules = plain({band, dashes}, "Border");
  layer.style.clutter = 0.08F;
  layer.style.smoothing = 1.2;
  layer.style.maplibre = R"({"border glow": {"level": 430},
    "borders": {"paint": {"line-color": "@border", "line-dasharray": [4, 1.5, 1, 1.5]}}})";
  layer.shortbread = [](const Row&) -> Shortbread {
    return {{"boundaries", {{"admin_level", 4}}}};
  };
});

}  // namespace terrane::schema
