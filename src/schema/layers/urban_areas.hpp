#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The land that a town has built on.
const AddLayer add_urban_areas("urban_areas", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.position = 50;
  layer.fields = {id_in("towns", "town_id", Constraint::none),
                  {"area_km2", real, Constraint::positive}};
  layer.tiles.min_zooms = [](const Layer& all, const TileScale& scale) {
    return zoom_of_each(
        all, [&](const Row& area) { return scale.zoom_showing(area.finite("area_km2"), 2); });
  };
  layer.endless = {endless::urban_area_zoom, {"town_id"}};
  layer.style = {level::ground + 30, Group::ground, "Built-up areas"};
  layer.style.anchor = Anchor::web;
  // From afar a town must stand out; from near, its streets and buildings must.
  layer.style.rules = plain({{.mark = Mark::fill, .colour = palette::built_up},
                             {.mark = Mark::fill,
                              .colour = palette::building,
                              .opacity = {0, {{9, 0.7}, {13, 0}}},
                              .outputs = ~in_qgis}},
                            "Built-up area");
  layer.shortbread = [](const Row&) -> Shortbread { return {{"land", {{"kind", "residential"}}}}; };
  layer.land_cover = LandCover::broad;
});

}  // namespace terrane::schema
