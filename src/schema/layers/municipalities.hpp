#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The land that belongs to one town. Those of a region tile it.
const AddLayer add_municipalities("municipalities", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.fields = {unique_name,
                  id_in("towns", "town_id"),
                  id_in("regions", "region_id"),
                  {"population", integer, Constraint::positive},
                  area_field};
  layer.tiles.from = {Anchor::overview, 1};
  // Under the waters, which hide it along a shore.
  layer.style = {level::shading + 15, Group::routes, "Municipalities", in_viewers};
  layer.style.zooms = {.from = 1};
  layer.style.rules =
      plain({{.colour = palette::border, .size = {0.6, {{1, 0.5}, {5, 1.4}}}, .opacity = {0.5}}},
            "Municipality");
  layer.osm = {.topology = Topology::boundary,
               .order = 8,
               .centre_layer = "towns",
               .centre_field = "town_id"};
  layer.osm.tags = [](const Row& municipality) -> Tags {
    return {{"boundary", "administrative"},
            {"admin_level", "8"},
            {"name", municipality.string("name")},
            {"population", municipality.string("population")}};
  };
});

}  // namespace terrane::schema
