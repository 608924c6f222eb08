#include "schema/layer_file.hpp"

namespace terrane::schema {

inline Style street_style() {
  const auto cased = [](Colour colour, double far_pixels, double width_m, double far_fill = 0) {
    const auto width = [&](double far, double near, double more_m) {
      return Size{1, {{11, far}, {14, near}}, 1.4, width_m + more_m};
    };
    return std::vector<Paint>{
        {.colour = palette::street_casing,
         .size = width(0.6 * far_pixels + far_fill, 1.5 * far_pixels + 1.3, 1.3),
         .id = "street casings"},
        {.colour = colour,
         .size = width(far_fill, 1.5 * far_pixels, 0),
         .id = "streets",
         .lift = 12}};
  };
  const auto dashed = [](Colour colour, const char* id, std::vector<double> dashes) {
    return Paint{.colour = colour,
                 .size = {1, {{12, 0.5}, {15, 1.1}, {18, 2}}},
                 .dashes = std::move(dashes),
                 .id = id};
  };
  // Their casings lie under the roads', and their middles between those and the roads' middles.
  Style style{level::ways + 3, Group::routes, "Streets"};
  style.anchor = Anchor::web;
  style.zooms.from = 10;
  style.rules = {{"Collector", {"class", {"collector"}}, cased(palette::collector, 1.5, 9, 1)},
                 {.caption = "Street",
                  .filter = {"class", {"residential"}},
                  .paints = cased(palette::street, 1.1, 5.6),
                  .zooms = {11.5}},
                 {.caption = "Service road",
                  .filter = {"class", {"service"}},
                  .paints = cased(palette::street, 0.6, 3.4),
                  .zooms = {13}},
                 {.caption = "Footway",
                  .filter = {"class", {"pedestrian"}},
                  .paints = {dashed(palette::footway, "footways", {1, 3})},
                  .zooms = {13}},
                 {.caption = "Track",
                  .filter = {"class", {"track"}},
                  .paints = {dashed(palette::track, "tracks", {4, 3})},
                  .zooms = {12}}};
  style.labels = {{.size = {11, {{14, 10.5}, {18, 14}}},
                   .priority = 32,
                   .filter = {"class", {"collector"}},
                   .id = "collector labels",
                   .zooms = {14}},
                  {.size = {10, {{15, 9.5}, {18, 13}}},
                   .priority = 30,
                   .filter = {"class", {"collector"}, true},
                   .id = "street labels",
                   .zooms = {15}}};
  return style;
}

inline const char* osm_highway_of_street(const Row& street) {
  static const std::map<std::string_view, const char*> highways{{"collector", "tertiary"},
                                                                {"residential", "residential"},
                                                                {"service", "service"},
                                                                {"pedestrian", "pedestrian"},
                                                                {"track", "track"}};
  const auto known = highways.find(street.text("class"));
  return known == highways.end() ? "road" : known->second;
}

/// With `roads`, the edges of one routable graph. A node is a junction's id, or a higher number.
const AddLayer add_streets("streets", GeometryType::line, [](auto& layer) {
  layer.since = 2;
  layer.position = 51;
  layer.fields = {name_field,
                  choice("class", {"collector", "residential", "service", "pedestrian", "track"}),
                  choice("structure", {"", "bridge"}),
                  {"source", integer, Constraint::positive},
                  {"target", integer, Constraint::positive},
                  {"oneway", boolean, Constraint::required},  // From `source` to `target`.
                  length_field,
                  {"minutes", real, Constraint::positive},
                  id_in("towns", "town_id", Constraint::none)};
  layer.tiles.from = {Anchor::web, 10};
  layer.tiles.min_zooms = [](const Layer& all, const TileScale&) {
    return zoom_of_each(all, [](const Row& street) {
      const std::string_view kind = street.text("class");
      return kind == "collector" ? 10 : kind == "residential" || kind == "track" ? 12 : 13;
    });
  };
  layer.endless = {endless::street_zoom, {"name", "class", "oneway", "town_id"}};
  layer.search = {.rank = 20,
                  .importance = "length_km",
                  .kind = "street",
                  .zoom = {Anchor::web, 16},
                  .joins_namesakes = true,
                  .town_field = "town_id"};
  layer.style = street_style();
  layer.osm = {.topology = Topology::roads, .order = 20};
  layer.osm.tags = [](const Row& street) -> Tags {
    const bool is_bridge = street.text("structure") == "bridge";
    return {{"highway", osm_highway_of_street(street)},
            {"name", street.string("name")},
            {"oneway", street.number("oneway") != 0 ? "yes" : ""},
            {"bridge", is_bridge ? "yes" : ""},
            {"layer", is_bridge ? "1" : ""}};
  };
  layer.shortbread = [](const Row& street) -> Shortbread {
    const Value kind = osm_highway_of_street(street);
    Shortbread all{{"streets",
                    {{"kind", kind},
                     {"oneway", street.id("oneway")},
                     {"bridge", street.text("structure") == "bridge" ? 1 : 0}}}};
    if (street.has("name"))
      all.push_back({"street_labels", {{"kind", kind}, {"name", street.value("name")}}});
    return all;
  };
});

}  // namespace terrane::schema
