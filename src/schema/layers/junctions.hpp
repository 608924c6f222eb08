#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The nodes of the roads' graph.
const AddLayer add_junctions("junctions", GeometryType::point, [](auto& layer) {
  layer.position = 12;
  layer.fields = {id_in("towns", "town_id", Constraint::none)};
  layer.tiles.from = {Anchor::cells};
  layer.style = {level::places, Group::other, "Junctions", in_viewers, Start::hidden};
  layer.style.rules = plain({marker(Mark::circle, {4.2}, palette::halo, palette::ink, 0.85)});
  layer.style.maplibre = R"({"junctions": {"paint": {"circle-color": "@ink"}}})";
});

}  // namespace terrane::schema
