#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The pieces of land that tile a block. Each fronts a street or a road.
const AddLayer add_parcels("parcels", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.position = 52;
  layer.fields = {choice("use", {"residential", "commercial", "industrial", "civic", "park",
                                 "cemetery", "square", "farmyard"}),
                  {"area_m2", real, Constraint::positive},
                  id_in("towns", "town_id", Constraint::none)};
  layer.tiles.from = {Anchor::web, 14};
  layer.style = {level::shading + 40, Group::routes, "Parcels"};
  layer.style.anchor = Anchor::web;
  layer.style.zooms.from = 16;
  layer.style.rules = plain({{.colour = palette::street_casing, .size = {0.5}, .opacity = {0.45}}});
});

}  // namespace terrane::schema
