#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The polygons that a planet's plates are made of.
const AddLayer add_tiles("tiles", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 20;
  layer.worlds = Worlds::planets;
  layer.fields = {id_in("plates", "plate_id"), elevation_field};
  layer.tiles.from = {Anchor::cells, -1};
  layer.style = {level::overlays + 11, Group::tectonics, "Mesh", in_viewers, Start::hidden};
  layer.style.rules = plain({patchwork("\"plate_id\""), hairline("planet tiles")});
});

}  // namespace terrane::schema
