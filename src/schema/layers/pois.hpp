#include "schema/layer_file.hpp"

namespace terrane::schema {

inline const char* osm_key_of_poi(const Row& poi) {
  const std::string_view kind = poi.text("kind");
  if (kind == "supermarket" || kind == "convenience" || kind == "bakery") return "shop";
  return kind == "hotel" ? "tourism" : "amenity";
}

/// A school, a shop or the like, inside its building. Its kind is OpenStreetMap's word.
const AddLayer add_pois("pois", GeometryType::point, [](auto& layer) {
  layer.since = 2;
  layer.position = 55;
  layer.fields = {{"kind", text, Constraint::required},
                  name_field,
                  id_in("buildings", "building_id"),
                  id_in("towns", "town_id", Constraint::none)};
  layer.tiles.from = {Anchor::web, 14};
  layer.endless = {endless::building_zoom, {"kind", "name", "building_id", "town_id"}};
  layer.search = {.rank = 21,
                  .kind = "place",
                  .zoom = {Anchor::web, 17},
                  .kind_field = "kind",
                  .town_field = "town_id"};

  const Filter landmarks{
      "kind",
      {"place_of_worship", "townhall", "hospital", "school", "library", "police", "fire_station"}};
  const Filter trades{landmarks.field, landmarks.values, true};
  const auto dot = [](Colour colour) {
    return marker(Mark::circle, {5.5}, colour, palette::halo, 0.9);
  };
  layer.style = {level::places + 5, Group::places, "Points of interest"};
  layer.style.anchor = Anchor::web;
  layer.style.zooms.from = 15;
  layer.style.rules = {{"Public", landmarks, {dot(palette::peak)}},
                       {.caption = "Shop or service",
                        .filter = trades,
                        .paints = {dot(palette::border)},
                        .zooms = {16}}};
  layer.style.labels = {{.colour = palette::peak,
                         .size = {10.5},
                         .priority = 28,
                         .offset = 4,
                         .filter = landmarks,
                         .id = "landmark labels",
                         .zooms = {15.5}},
                        {.colour = palette::region_label,
                         .size = {10},
                         .priority = 20,
                         .offset = 4,
                         .filter = trades,
                         .id = "shop labels",
                         .zooms = {16.5}}};
  layer.osm.order = 23;
  layer.osm.tags = [](const Row& poi) {
    return Tags{{osm_key_of_poi(poi), poi.string("kind")}, {"name", poi.string("name")}};
  };
  layer.shortbread = [](const Row& poi) -> Shortbread {
    return {{"pois", {{osm_key_of_poi(poi), poi.value("kind")}, {"name", poi.value("name")}}}};
  };
});

}  // namespace terrane::schema
