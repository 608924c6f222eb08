#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Rivers from bank to bank, where they are too wide for a line.
const AddLayer add_river_areas("river_areas", GeometryType::multi_polygon, [](auto& layer) {
  layer.worlds = Worlds::none;
  layer.endless = {endless::river_area_zoom};
  layer.style = {level::water + 30, Group::water, "Rivers", on_web};
  layer.style.rules = plain({{.mark = Mark::fill, .colour = palette::lake, .id = "river areas"}});
  layer.style.maplibre = R"({"river areas": {"paint": {"fill-outline-color": "@river",
    "fill-color": ["interpolate", ["linear"], ["zoom"], 1, "@river", 3, "@lake"]}}})";
  layer.shortbread = [](const Row&) -> Shortbread {
    return {{"water_polygons", {{"kind", "river"}}}};
  };
});

}  // namespace terrane::schema
