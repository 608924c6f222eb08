#include "schema/layer_file.hpp"

namespace terrane::schema {

/// A river comes in whole, from its source, by the area that drains to its mouth. What it flows
/// into drains more, so the network is never broken.
inline std::vector<int> river_zooms(const Layer& reaches, const TileScale& scale) {
  constexpr double basin_pixels = 20;
  std::map<std::string_view, double> basin_km2;
  for (const Feature& feature : reaches.features) {
    const Row reach{reaches, feature};
    double& area = basin_km2[reach.text("name")];
    area = std::max(area, reach.finite("upstream_km2"));
  }
  return zoom_of_each(reaches, [&](const Row& reach) {
    const std::string_view name = reach.text("name");
    return scale.zoom_showing(name.empty() ? reach.finite("upstream_km2") : basin_km2[name],
                              basin_pixels);
  });
}

/// OpenStreetMap's stream is one that a person can jump across.
inline const char* waterway_of(const Row& reach) {
  constexpr double widest_stream_m = 3;
  return reach.number("width_m") > widest_stream_m ? "river" : "stream";
}

/// One reach between confluences, drawn downstream. Discharge and area are those at its end.
const AddLayer add_rivers("rivers", GeometryType::line, [](auto& layer) {
  layer.position = 5;
  layer.fields = {
      name_field,
      choice("kind", {"river", "lake"}),  // A lake's reaches carry the network across it.
      id_in("rivers", "next_id", Constraint::none),
      {"strahler", integer},
      {"discharge_m3s", real},
      {"upstream_km2", real},
      {"width_m", real, Constraint::positive},
      length_field,
      {"from_elevation_m", real},
      {"to_elevation_m", real},
      id_in("watersheds", "watershed_id")};
  layer.nouns = {"river reach", "river reaches"};
  layer.tiles.min_zooms = river_zooms;
  layer.endless = {0, {"name", "kind", "strahler", "discharge_m3s", "width_m", "watershed_id"}};
  layer.search = {7, "upstream_km2", "river", {Anchor::overview, 2}, "", true};

  const Filter flowing{"kind", {"lake"}, true};
  layer.style = {level::water, Group::water, "Rivers", in_viewers};
  layer.style.rules = {{"River", flowing, {{Mark::line, palette::river}}, everywhere, {1000}}};
  layer.style.rank = "discharge_m3s";
  layer.style.labels = {{.font = Font::italic,
                         .colour = palette::water_label,
                         .size = {14, {{-1, 10.5}, {3, 13}}},
                         .priority = 40,
                         .offset = 2,
                         .filter = flowing,
                         .largest = {110},
                         .id = "river labels"}};
  layer.style.fit = [](Style& style, const Layer& reaches) {
    style.rules[0].paints[0].qgis =
        fmt::format("clamp(0.12, 0.15 * (\"discharge_m3s\" / {:.4g}) ^ 0.36 * @zoom ^ 0.5, 2)",
                    std::max(value_at_rank(reaches, "discharge_m3s", 400), 1e-9));
  };
  layer.style.maplibre = R"({"river labels": {"layout": {"text-letter-spacing": 0.06}},
    "rivers": {"filter": null, "paint": {"line-width": ["interpolate", ["exponential", 1.5], ["zoom"],
      -3, ["+", 0.3, ["*", 0.2, ["min", 5, ["number", ["get", "strahler"], 1]]]],
      0, ["+", 0.35, ["*", 0.35, ["min", 6, ["number", ["get", "strahler"], 1]]]],
      3, ["max", ["min", ["case", ["<", ["number", ["get", "width_m"], 0], 15], 1000, "@widest_river_line"], ["@pixels", "width_m"]], ["+", 0.6, ["*", 0.7, ["min", 6, ["number", ["get", "strahler"], 1]]]]],
      5, ["max", ["min", ["case", ["<", ["number", ["get", "width_m"], 0], 15], 1000, "@widest_river_line"], ["@pixels", "width_m"]], ["+", 1, ["min", 6, ["number", ["get", "strahler"], 1]]]],
      7, ["max", ["min", ["case", ["<", ["number", ["get", "width_m"], 0], 15], 1000, "@widest_river_line"], ["@pixels", "width_m"]], ["+", 2, ["min", 6, ["number", ["get", "strahler"], 1]]]]]}}})";

  layer.osm.order = 4;
  layer.osm.tags = [](const Row& reach) -> Tags {
    return {{"waterway", waterway_of(reach)},
            {"name", reach.string("name")},
            {"width", reach.text("kind") == "lake" ? "" : reach.string("width_m", 1)}};
  };
  layer.shortbread = [](const Row& reach) -> Shortbread {
    if (reach.text("kind") == "lake") return {};
    return {{"water_lines", {{"kind", waterway_of(reach)}}},
            {"water_lines_labels", {{"kind", waterway_of(reach)}, {"name", reach.value("name")}}}};
  };
});

}  // namespace terrane::schema
