#include "schema/layer_file.hpp"

namespace terrane::schema {

/// All that is not land.
const AddLayer add_ocean("ocean", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 2;
  layer.endless = {.own_fields = {{"kind"}}};  // Deep or shallow.
  layer.style = {0, Group::water, "", in_viewers};
  // In QGIS a veil, so that the sea floor's shading does not compete with the land's.
  layer.style.rules = plain({{.mark = Mark::fill,
                              .colour = palette::shallow_sea,
                              .opacity = but_on_web(0.38, 1),
                              .id = "sea"}});
  layer.shortbread = [](const Row&) -> Shortbread { return {{"ocean"}}; };
});

}  // namespace terrane::schema
