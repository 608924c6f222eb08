#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Wherever a road other than a ferry meets a river.
const AddLayer add_bridges("bridges", GeometryType::point, [](auto& layer) {
  layer.position = 13;
  layer.fields = {id_in("roads", "road_id"), id_in("rivers", "river_id")};
  layer.tiles.from = {Anchor::cells};
  layer.endless = {endless::bridge_zoom, {"road_id", "river_id"}};
  layer.style = {level::ways + 5, Group::other, "Roads", in_viewers};
  layer.style.rules = plain(
      {marker(Mark::diamond, {7.5, {{3, 7}, {6, 14}}}, palette::halo, palette::road_casing, 1)});
  layer.style.maplibre = R"({"bridges": {"minzoom": 3, "paint": {"circle-color": "@road_casing",
    "circle-stroke-width": 0, "circle-pitch-alignment": "map"}}})";
});

}  // namespace terrane::schema
