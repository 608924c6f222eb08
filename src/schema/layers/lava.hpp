#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Fissures on volcanoes and on high, dry ground.
const AddLayer add_lava("lava", GeometryType::line, [](auto& layer) {
  layer.position = 19;
  layer.worlds = Worlds::islands;
  layer.fields = {length_field};
  layer.tiles.from = {Anchor::overview, -2};
  layer.style = {level::water + 40, Group::relief, "Lava", in_viewers | in_drawn_maps};
  layer.style.rules = plain({{.colour = palette::lava,
                              .size = {1.1, {{-2, 0.7}, {3, 2.5}}},
                              .opacity = but_on_web(0.85, 1),
                              .widens = true}},
                            "Lava");
  layer.style.clutter = 0;
});

}  // namespace terrane::schema
