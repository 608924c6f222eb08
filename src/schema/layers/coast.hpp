#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The outline of the land, which lies on its left.
const AddLayer add_coast("coast", GeometryType::line, [](auto& layer) {
  layer.position = 3;
  layer.fields = {id_in("land", "land_id"), length_field};
  layer.tiles.follows_outlines = true;
  layer.endless.emplace();
  layer.style = {level::water + 20, Group::water, "", in_viewers | in_drawn_maps};
  layer.style.rules =
      plain({{.colour = palette::coast, .size = {0.95, {{-3, 0.5}, {3, 1.3}}}, .widens = true}});
  layer.style.clutter = 0.06F;
});

}  // namespace terrane::schema
