#include "schema/layer_file.hpp"
#include "schema/rock_classes.hpp"

namespace terrane::schema {

/// One outcrop of `geology.tif`.
const AddLayer add_rock_units("rock_units", GeometryType::multi_polygon, [](auto& layer) {
  layer.since = 2;
  layer.position = 60;
  layer.fields = {
      {"code", integer}, name_field, choice("strength", {"loose", "weak", "strong"}), area_field};
  layer.tiles.from = {Anchor::cells, -1};
  layer.style = {level::overlays + 5, Group::tectonics, "Geology", in_viewers, Start::hidden};
  for (const auto& [code, name, colour] : rock_classes()) {
    layer.style.rules.push_back({std::string(name),
                                 {"code", {code}},
                                 {{.mark = Mark::fill, .colour = colour, .opacity = {0.6}}}});
  }
});

}  // namespace terrane::schema
