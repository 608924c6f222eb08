#include "schema/layer_file.hpp"

namespace terrane::schema {

/// They lie over or under the symbol of the road's class, once the map is close enough.
inline void add_road_structures(Style& style) {
  const Paint veil{.colour = palette::halo,
                   .size = {3, {{1, 3.9}, {6, 11}}, 1.3},
                   .opacity = {0.75},
                   .dashes = {2, 6},
                   .id = "road tunnels",
                   .lift = 11,
                   .widens = true};
  const Paint parapets{.colour = palette::ink,
                       .size = {3.6, {{2, 5.5}, {6, 12.5}}, 1.3},
                       .opacity = {0.8},
                       .id = "road bridges",
                       .lift = -1,
                       .widens = true};
  style.rules.insert(style.rules.begin(), Rule{.caption = "Tunnel",
                                               .filter = {"structure", {"tunnel"}},
                                               .paints = {veil},
                                               .outputs = in_viewers,
                                               .zooms = {.from = 1}});
  style.rules.push_back({.caption = "Bridge",
                         .filter = {"structure", {"bridge"}},
                         .paints = {parapets},
                         .outputs = in_viewers,
                         .zooms = {.from = 3}});
}

inline void add_road_labels(Style& style) {
  const auto number = [](const char* road_class, Colour colour, int priority, double from) {
    return Label{.font = Font::bold,
                 .colour = colour,
                 .size = {10.5},
                 .priority = priority,
                 .offset = 2,
                 .filter = {"class", {road_class}},
                 .id = "road numbers",
                 .field = "ref",
                 .zooms = {.from = from}};
  };
  style.labels = {number("highway", rgb(0xa8371a), 45, -1),
                  number("main", rgb(0x7a5410), 30, 1),
                  {.colour = palette::road_casing,
                   .size = {11},
                   .priority = 28,
                   .offset = 2,
                   .id = "road names",
                   .zooms = {.from = 4}}};
  // A thick halo stands in for a shield, which would need a sprite.
  style.maplibre = R"({"road bridges": {"layout": {"line-cap": "butt"}},
    "road numbers": {"paint": {"text-halo-width": 2.5, "text-halo-color": "@halo"},
      "layout": {"text-rotation-alignment": "viewport", "text-offset": null, "text-padding": 40}}})";
}

inline Style road_style() {
  const auto width = [](double usual, double far, double overview, double next, double near) {
    return Size{usual, {{-3, far}, {0, overview}, {1, next}, {6, near}}, 1.3};
  };
  const auto cased = [](Colour colour, Size inner, Size outer, double opacity, double ground_m) {
    inner.ground_m = ground_m;
    outer.ground_m = ground_m + 1.8;
    return std::vector<Paint>{
        {.colour = palette::road_casing,
         .size = outer,
         .opacity = {opacity, {{-3, 0.3}, {0, 0.75}}},
         .id = "road casings",
         .widens = true},
        {.colour = colour, .size = inner, .id = "roads", .lift = 10, .widens = true}};
  };
  const auto highway = cased(palette::highway, width(1.7, 0.8, 2.1, 2.7, 8.6),
                             width(2.7, 1.2, 3.2, 3.9, 11), 0.95, 15);
  const auto main = cased(palette::main_road, width(1.35, 0.5, 1.5, 2, 6.3),
                          width(2.4, 0.9, 2.5, 3.1, 8.5), 0.85, 12.5);
  const auto local = cased(palette::local_road, width(0.95, 0, 0, 1.1, 4.5),
                           width(1.9, 0.5, 1, 2.1, 6.5), 0.62, 10);
  const Paint ferry{.colour = palette::ferry,
                    .size = {0.9, {{-2, 0.7}, {3, 1.5}}},
                    .opacity = {0.85},
                    .dashes = {4, 3.5},
                    .id = "ferries",
                    .lift = -10};
  Style style{level::ways + 10, Group::routes, "Roads", in_viewers | in_drawn_maps};
  style.rules = {{"Highway", {"class", {"highway"}}, highway},
                 {"", {"class", {"highway", "local", "ferry"}, true}, main, on_web},
                 {"Main road", {"class", {"main"}}, main, ~on_web, {}, 0.5},
                 {"Local road", {"class", {"local", "ring"}}, local, everywhere, {}, 1},
                 {"Ferry", {"class", {"ferry"}}, {ferry}}};
  add_road_structures(style);
  add_road_labels(style);
  return style;
}

inline Tags road_tags(const Row& road) {
  const double minutes = road.number("minutes");
  if (road.text("class") == "ferry") {
    Tags tags{{"route", "ferry"}, {"motor_vehicle", "yes"}, {"bicycle", "yes"}, {"foot", "yes"}};
    tags["name"] = road.string("name");
    const long whole = std::lround(minutes);
    if (whole > 0) tags["duration"] = fmt::format("{:02}:{:02}", whole / 60, whole % 60);
    return tags;
  }
  // No motorways: a highway may be a town's only road, and must stay open to walkers.
  static const std::map<std::string_view, std::string> highway_of_class{
      {"highway", "trunk"}, {"main", "primary"}, {"ring", "secondary"}, {"local", "tertiary"}};
  const auto known = highway_of_class.find(road.text("class"));
  const long speed_kmh = minutes > 0 ? std::lround(road.number("length_km") / minutes * 60) : 0;
  return with_structure(
      {{"highway", known == highway_of_class.end() ? "road" : known->second},
       {"ref", road.string("ref")},
       {"name", road.string("name")},
       // Routers keep walkers and cyclists off a trunk road unless they are let in by name.
       {"motor_vehicle", "yes"},
       {"bicycle", "yes"},
       {"foot", "yes"},
       {"maxspeed", speed_kmh > 0 ? std::to_string(speed_kmh) : ""}},
      road);
}

inline Shortbread road_in_shortbread(const Row& road) {
  if (road.text("class") == "ferry")
    return {{"ferries", {{"kind", "ferry"}, {"name", road.value("name")}}}};
  return way_in_shortbread(road_tags(road));
}

inline int zoom_of_road_class(const Row& road, const TileScale& scale) {
  const std::string_view kind = road.text("class");
  if (kind == "highway") return scale.village_zoom - 3;
  if (kind == "main" || kind == "ferry") return scale.village_zoom - 2;
  return scale.village_zoom - (kind == "ring" ? 1 : 0);
}

/// The edges of a routable graph, from one junction to the next.
const AddLayer add_roads("roads", GeometryType::line, [](auto& layer) {
  layer.position = 11;
  layer.fields = {choice("class", {"highway", "main", "local", "ring", "ferry"}),
                  id_in("junctions", "source"),
                  id_in("junctions", "target"),
                  length_field,
                  {"minutes", real, Constraint::positive},
                  {.name = "ref", .since = 2},
                  {.name = "name", .since = 2},
                  structure_field};
  layer.tiles.min_zooms = [](const Layer& all, const TileScale& scale) {
    return zoom_of_each(all, [&](const Row& road) {
      // A short bridge would come and go with the rounding of its ends, so it waits until it has a
      // length.
      constexpr double least_pixels = 0.3;
      const double km = road.finite("length_km");
      return std::max(zoom_of_road_class(road, scale),
                      road.has("structure") ? scale.zoom_showing(km * km, least_pixels) : 0);
    });
  };
  layer.endless = {endless::highway_zoom, {"class"}, {{endless::in_streets_field, boolean}}};
  layer.style = road_style();
  layer.osm = {road_tags, Topology::roads, 3};
  layer.shortbread = road_in_shortbread;
});

}  // namespace terrane::schema
