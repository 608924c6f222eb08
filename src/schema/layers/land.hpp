#include "schema/layer_file.hpp"

namespace terrane::schema {

/// One for each landmass, with its lakes.
const AddLayer add_land("land", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 1;
  layer.fields = {name_field, {"area_km2", real, Constraint::positive}};
  layer.nouns = {"landmass", "landmasses"};
  layer.endless.emplace();
  layer.search = {3, "area_km2", "land"};
  layer.style = {level::ground, Group::ground, "", in_viewers};
  layer.style.rules = plain({{Mark::fill, biome_class(Biome::beach).colour}});
  layer.style.rank = "area_km2";
  layer.style.labels = {{.font = Font::italic, .size = {12.5}, .priority = 61, .outputs = on_web}};
  layer.style.maplibre = R"({"land": {"paint": {"fill-color": "@land"}},
    "land labels": {"layout": {"text-letter-spacing": 0.1}}})";
  // It comes first of the outlines, since its ways must keep the land on their left.
  layer.osm = {[](const Row&) { return Tags{{"natural", "coastline"}}; }, Topology::coastline, 6};
  layer.shortbread = [](const Row& land) -> Shortbread {
    // Larger ones are continents.
    constexpr double largest_island_km2 = 2e6;
    if (land.number("area_km2") > largest_island_km2) return {};
    return {
        {"place_labels", {{"kind", "island"}, {"name", land.value("name")}, {"population", 0}}}};
  };
});

}  // namespace terrane::schema
