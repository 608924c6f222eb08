#include "schema/layer_file.hpp"

namespace terrane::schema {

inline Style landuse_style() {
  // A drawn map's ground is shaded already, and its hills must show through the fields.
  const auto use = [](const char* caption, const char* kind, std::uint32_t colour,
                      double opacity = 1) {
    return Rule{caption,
                {"kind", {kind}},
                {{.mark = Mark::fill, .colour = rgb(colour), .opacity = {opacity}}}};
  };
  const auto hedged = [](Rule rule) {
    rule.paints.push_back({.colour = palette::hedge,
                           .size = {0.5, {{11, 0.1}, {14, 0.6}, {17, 1.2}}},
                           .opacity = {0.55},
                           .id = "hedges"});
    return rule;
  };
  Style style{level::ground + 40, Group::ground, "Land use"};
  style.anchor = Anchor::web;
  style.zooms.from = 10;
  style.rules = {use("Commercial", "commercial", 0xeed6d0),
                 use("Industrial", "industrial", 0xdfd6de),
                 use("Park", "park", 0xbfe0ae),
                 use("Cemetery", "cemetery", 0xb0cba8),
                 use("Square", "square", 0xf7f4ee),
                 use("Farmyard", "farmyard", 0xecd8b8),
                 hedged(use("Farmland", "farmland", 0xf3edc6, 0.85)),
                 hedged(use("Meadow", "meadow", 0xd6e6ae, 0.65)),
                 hedged(use("Orchard", "orchard", 0xbcdaa0, 0.7)),
                 use("Wood", "forest", 0x7fae6e, 0.45),
                 {.caption = "Residential",
                  .filter = {"kind", {"residential"}},
                  .paints = {{Mark::fill, palette::built_up}},
                  .zooms = {13}}};
  style.labels = {{.font = Font::italic,
                   .colour = rgb(0x3f6b38),
                   .size = {10.5},
                   .priority = 25,
                   .zooms = {15}}};
  return style;
}

/// What a block, a field or a wood is used for.
const AddLayer add_landuse("landuse", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.position = 54;
  layer.fields = {choice("kind", {"residential", "commercial", "industrial", "park", "cemetery",
                                  "square", "farmyard", "farmland", "meadow", "orchard", "forest"}),
                  name_field,
                  {"area_km2", real, Constraint::positive}};
  layer.tiles.from = {Anchor::web, 10};
  layer.tiles.min_zooms = [](const Layer& all, const TileScale&) {
    // From afar, the urban area shows where people live.
    return zoom_of_each(
        all, [](const Row& area) { return area.text("kind") == "residential" ? 13 : 10; });
  };
  layer.endless = {endless::street_zoom, {"kind", "name", "area_km2"}, {}, true};
  layer.style = landuse_style();
  layer.osm.order = 21;
  layer.osm.tags = [](const Row& area) -> Tags {
    const std::string kind = area.string("kind");
    return {{kind == "park"     ? "leisure"
             : kind == "square" ? "place"
                                : "landuse",
             kind},
            {"name", area.string("name")}};
  };
  layer.shortbread = [](const Row& area) -> Shortbread {
    if (area.text("kind") == "square") return {{"street_polygons", {{"kind", "pedestrian"}}}};
    return {{"land", {{"kind", area.value("kind")}}}};
  };
  layer.land_cover = LandCover::fine;
});

}  // namespace terrane::schema
