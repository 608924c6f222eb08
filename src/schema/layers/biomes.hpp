#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Nothing for waters, which other layers give.
inline Tags biome_tags(const Row& patch) {
  using enum Biome;
  static const std::map<Biome, Tags> tags{
      {marsh, {{"natural", "wetland"}, {"wetland", "marsh"}}},
      {beach, {{"natural", "beach"}}},
      {snow, {{"natural", "glacier"}}},
      {tundra, {{"natural", "heath"}}},
      {bare, {{"natural", "bare_rock"}}},
      {scorched, {{"natural", "bare_rock"}}},
      {shrubland, {{"natural", "scrub"}}},
      {grassland, {{"natural", "grassland"}}},
      {savanna, {{"natural", "grassland"}}},
      {subtropical_desert, {{"natural", "sand"}}},
      {taiga, {{"natural", "wood"}, {"leaf_type", "needleleaved"}}},
      {temperate_deciduous_forest, {{"natural", "wood"}, {"leaf_type", "broadleaved"}}},
      {temperate_rain_forest, {{"natural", "wood"}, {"leaf_type", "mixed"}}},
      {tropical_seasonal_forest, {{"natural", "wood"}, {"leaf_type", "broadleaved"}}},
      {tropical_rain_forest, {{"natural", "wood"}, {"leaf_type", "broadleaved"}}}};
  const auto known = tags.find(static_cast<Biome>(std::clamp(patch.finite("code"), 0.0, 255.0)));
  return known == tags.end() ? Tags() : known->second;
}

inline Shortbread biome_in_shortbread(const Row& patch) {
  Tags tags = biome_tags(patch);
  const std::string kind = tags[tags.contains("wetland") ? "wetland" : "natural"];
  if (kind == "glacier")
    return {{"water_polygons", {{"kind", kind}, {"area_km2", patch.value("area_km2")}}}};
  // The endless world, whose biomes have no known area, has its woods in `forests`.
  if (kind.empty() || (kind == "wood" && !patch.has("area_km2"))) return {};
  return {{"land", {{"kind", kind == "wood" ? "forest" : kind}}}};
}

/// One patch of the land of `biome.tif`.
const AddLayer add_biomes("biomes", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 7;
  layer.fields = {{"code", integer}, name_field, area_field};
  layer.endless = {0, {"code", "name"}};
  layer.style = {level::ground + 10, Group::ground, "Biomes", in_viewers};
  for (const auto& [code, name, colour] : biome_classes()) {
    layer.style.rules.push_back({std::string(name), {"code", {code}}, {{Mark::fill, colour}}});
  }
  layer.style.fit = [](Style& style, const Layer& areas) {
    std::erase_if(style.rules, [&](const Rule& rule) {
      return std::ranges::none_of(areas.features, [&](const Feature& area) {
        return rule.filter.takes(areas, area.values);
      });
    });
  };
  layer.style.maplibre = R"({"biomes": {"filter": null, "paint": {"fill-color": "@pale_biomes"}}})";
  layer.osm = {biome_tags, Topology::outline, 200};
  layer.shortbread = biome_in_shortbread;
  layer.land_cover = LandCover::natural;
});

}  // namespace terrane::schema
