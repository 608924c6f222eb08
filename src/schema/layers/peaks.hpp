#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Summits. Prominence is the height above the highest pass toward higher ground.
const AddLayer add_peaks("peaks", GeometryType::point, [](auto& layer) {
  layer.position = 14;
  layer.fields = {unique_name, elevation_field, {"prominence_m", real}};
  layer.tiles.spacing = {[](const Row& peak) { return peak.finite("prominence_m"); },
                         [](const Row&) { return 110.0; }};
  layer.endless = {endless::peak_zoom, {"name", "elevation_m", "prominence_m"}};
  layer.search = {4, "elevation_m", "peak", {Anchor::overview, 2}};

  const Paint triangle = marker(Mark::triangle, {10}, palette::peak, palette::halo, 0.5);
  layer.style = {level::places + 15, Group::places, "Peaks", in_viewers};
  layer.style.rules = {{"Peak", {}, {triangle}, in_qgis, {6, 0.7}}};
  layer.style.rank = "prominence_m";
  layer.style.labels = {
      {Font::italic, palette::peak, but_on_web(13.2, 11), 63, 4.6, {}, {6, 0.7}, "peaks"}};
  layer.style.labels[0].qgis = "concat(\"name\", '|', round(\"elevation_m\"), ' m')";
  // The triangle is part of the text, so that the two come and go together.
  layer.style.maplibre = R"({"peaks": {"minzoom": -2, "layout": {"text-font": "@regular",
    "text-field": ["format", "▲\n", {"font-scale": 0.9}, ["get", "name"], {},
      ["concat", "\n", ["round", ["number", ["get", "elevation_m"], 0]], " m"], {"font-scale": 0.85}],
    "text-variable-anchor": null, "text-radial-offset": null, "text-justify": null,
    "text-anchor": "top", "text-offset": [0, -0.6], "text-line-height": 1.1}}})";

  layer.osm.order = 2;
  layer.osm.tags = [](const Row& peak) -> Tags {
    return {{"natural", "peak"},
            {"name", peak.string("name")},
            {"ele", peak.string("elevation_m")},
            {"prominence", peak.string("prominence_m")}};
  };
});

}  // namespace terrane::schema
