#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Level waters within the land. An endorheic one evaporates all that reaches it.
const AddLayer add_lakes("lakes", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 4;
  layer.fields = {unique_name,
                  elevation_field,
                  {"area_km2", real, Constraint::positive},
                  {"endorheic", boolean}};
  layer.nouns = {"lake", "lakes"};
  layer.tiles.label_pixels = 8;
  layer.endless = {.fields = {"name", "elevation_m"}, .has_labels = true};
  layer.search = {6, "area_km2", "lake", {Anchor::overview, 2}};

  const Paint shore{
      .colour = palette::coast, .size = {0.7, {{-3, 0.3}, {3, 1}}}, .id = "lake shores"};
  const Paint salt{Mark::fill, biome_class(Biome::salt_lake).colour};
  layer.style = {level::water + 10, Group::water, "", in_viewers};
  layer.style.rules = {{"Lake", {}, {{Mark::fill, palette::lake}, shore}},
                       {"Salt lake", {"endorheic", {1}}, {salt, shore}, in_qgis}};
  layer.style.rank = "area_km2";
  layer.style.labels = {{.font = Font::italic,
                         .colour = palette::water_label,
                         .size = but_on_web(14, 11.5),
                         .priority = 62,
                         .largest = {6},
                         .id = "lake labels"}};
  layer.style.maplibre = R"({"lake labels": {"layout": {"text-max-width": 6}}})";

  layer.osm = {.topology = Topology::outline, .order = 8};
  layer.osm.tags = [](const Row& lake) -> Tags {
    return {{"natural", "water"},
            {"water", "lake"},
            {"name", lake.string("name")},
            {"ele", lake.string("elevation_m")},
            {"salt", lake.number("endorheic") != 0 ? "yes" : ""}};
  };
  layer.shortbread = [](const Row& lake) -> Shortbread {
    const Value& area = lake.value("area_km2");
    return {{"water_polygons", {{"kind", "water"}, {"area_km2", area}}},
            {"water_polygons_labels",
             {{"kind", "water"}, {"area_km2", area}, {"name", lake.value("name")}}}};
  };
});

}  // namespace terrane::schema
