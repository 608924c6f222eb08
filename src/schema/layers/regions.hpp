#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The land that a capital governs. Its population is that of its towns.
const AddLayer add_regions("regions", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 8;
  layer.fields = {unique_name,
                  id_in("towns", "capital_id", Constraint::none),
                  {"population", integer},
                  area_field};
  layer.nouns = {"region", "regions"};
  layer.endless = {endless::division_zoom, {"name", "capital_id", "area_km2"}, {}, true};
  layer.search = {2, "area_km2", "region"};

  layer.style = {level::shading + 20, Group::routes, "Regions", in_viewers};
  // Unseen, but it answers a click.
  layer.style.rules = plain({{.mark = Mark::fill, .colour = palette::border, .opacity = {0}}});
  layer.style.rank = "area_km2";
  layer.style.labels = {{.font = Font::spaced_capitals,
                         .colour = palette::region_label,
                         .size = {19, {{-2, 10.5}, {1, 16}}},
                         .priority = 80,
                         .largest = {16},
                         .id = "region labels"}};
  layer.style.maplibre = R"({"region labels": {"maxzoom": 2, "paint": {"text-opacity": 0.85},
    "layout": {"text-max-width": 8, "text-padding": 5, "text-radial-offset": 0.8,
      "text-variable-anchor": ["center", "bottom", "top"]}}})";

  layer.osm = {.topology = Topology::boundary,
               .order = 7,
               .centre_layer = "towns",
               .centre_field = "capital_id"};
  layer.osm.tags = [](const Row& region) -> Tags {
    return {{"boundary", "administrative"},
            {"admin_level", region_admin_level},
            {"name", region.string("name")},
            {"population", region.string("population")}};
  };
  layer.shortbread = [](const Row& region) -> Shortbread {
    return {{"boundary_labels",
             {{"admin_level", 4},
              {"name", region.value("name")},
              {"area_km2", region.value("area_km2")}}}};
  };
});

}  // namespace terrane::schema
