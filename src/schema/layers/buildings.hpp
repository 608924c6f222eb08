#include "schema/layer_file.hpp"

namespace terrane::schema {

/// One building, inside its parcel, with its address.
const AddLayer add_buildings("buildings", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.position = 53;
  layer.fields = {choice("kind", {"house", "terrace", "apartments", "retail", "office",
                                  "industrial", "farm", "civic"}),
                  {"levels", integer, Constraint::positive},
                  {"height_m", real, Constraint::positive},
                  {"residents", integer, Constraint::required},
                  {"housenumber", integer, Constraint::positive},
                  {"street", text, Constraint::required},
                  id_in("parcels", "parcel_id"),
                  id_in("towns", "town_id", Constraint::none)};
  layer.tiles.from = {Anchor::web, 14};
  layer.search = {.rank = 22,
                  .kind = "address",
                  .zoom = {Anchor::web, 18},
                  .town_field = "town_id",
                  .name_fields = {"housenumber", "street"}};
  layer.endless = {endless::building_zoom,
                   {"kind", "levels", "height_m", "residents", "housenumber", "street", "town_id"}};

  const Paint wall{.colour = palette::building_wall,
                   .size = {0.5, {{14, 0.1}, {17, 0.7}}},
                   .id = "building walls"};
  const auto roofed = [&](Colour colour) { return std::vector<Paint>{{Mark::fill, colour}, wall}; };
  layer.style = {level::ways - 20, Group::routes, "Buildings"};
  layer.style.anchor = Anchor::web;
  layer.style.zooms.from = 13;
  layer.style.rules = {{"Public building", {"kind", {"civic"}}, roofed(palette::public_building)},
                       {"Works", {"kind", {"industrial"}}, roofed(palette::works)},
                       {"Building", {}, roofed(palette::building)}};
  layer.style.labels = {{.colour = palette::peak,
                         .size = {9, {{17, 9}, {19, 12}}},
                         .priority = 5,
                         .id = "house numbers",
                         .field = "housenumber",
                         .zooms = {17}}};
  layer.style.height = "height_m";

  layer.osm.order = 22;
  layer.osm.tags = [](const Row& building) -> Tags {
    return {{"building", building.has("kind") ? building.string("kind") : "yes"},
            {"building:levels", building.string("levels")},
            {"height", building.string("height_m", 1)},
            {"addr:housenumber", building.string("housenumber")},
            {"addr:street", building.string("street")}};
  };
  layer.shortbread = [](const Row& building) -> Shortbread {
    return {{"buildings"}, {"addresses", {{"housenumber", building.string("housenumber")}}}};
  };
});

}  // namespace terrane::schema
