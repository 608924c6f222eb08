#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Runs of one kind of edge between two plates. Pressure is positive where they converge.
const AddLayer add_plate_boundaries("plate_boundaries", GeometryType::line, [](auto& layer) {
  layer.position = 22;
  layer.worlds = Worlds::planets;
  layer.fields = {choice("kind", {"collision", "subduction", "rift", "ridge", "transform", "calm"}),
                  {"pressure", real},
                  {"shear", real},
                  id_in("plates", "left_id"),
                  id_in("plates", "right_id")};
  layer.tiles.follows_outlines = true;

  const auto rule = [](const char* kind, Paint paint) {
    return Rule{kind, {"kind", {kind}}, {std::move(paint)}, in_qgis};
  };
  layer.style = {level::overlays + 21, Group::tectonics, "Plates", in_viewers, Start::hidden};
  layer.style.rules = {
      rule("collision", {Mark::line, palette::peak, {3.3}}),
      rule("subduction", {Mark::line, palette::border, {3.3}}),
      rule("rift", {Mark::line, palette::main_road, {2.9}}),
      rule("ridge", {Mark::line, palette::lava, {2.9}}),
      rule("transform", {.size = {1.7}, .dashes = {6.6, 5.9}}),
      {"calm",
       {},
       {{.size = but_on_web(1, 2), .opacity = but_on_web(0.5, 1), .id = "plate boundaries"}}}};
  layer.style.maplibre = R"({"plate boundaries": {"paint": {"line-color":
    ["case", [">", ["number", ["get", "pressure"], 0], 0], "@lava", "@water_label"]}}})";
});

}  // namespace terrane::schema
