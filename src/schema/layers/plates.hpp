#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Tectonic plates, with the motion of their centres. A heading is clockwise from north.
const AddLayer add_plates("plates", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 21;
  layer.worlds = Worlds::planets;
  layer.fields = {choice("kind", {"continental", "mixed", "oceanic"}),
                  {"speed_cm_yr", real},
                  {"heading_deg", real},
                  {"spin_deg_myr", real},
                  area_field};
  layer.style = {level::overlays + 20, Group::tectonics, "Plates", in_viewers, Start::hidden};
  layer.style.rules = plain({patchwork("$id", everywhere), hairline("", in_qgis)});
  layer.style.maplibre =
      R"({"plates": {"paint": {"fill-color": ["match", ["%", ["to-number", ["id"]], 5],
    0, "#e4572e", 1, "#f3a712", 2, "#669b45", 3, "#7b4fa0", "#29335c"]}}})";
});

}  // namespace terrane::schema
