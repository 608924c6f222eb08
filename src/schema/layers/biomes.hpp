#include "schema/layer_file.hpp"

namespace terrane::schema {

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
});

}  // namespace terrane::schema
