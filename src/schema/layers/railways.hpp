#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Tracks between the larger towns.
const AddLayer add_railways("railways", GeometryType::line, [](auto& layer) {
  layer.position = 23;
  layer.worlds = Worlds::windows;
  layer.fields = {length_field};
  layer.tiles.from = {Anchor::overview, -2};
  layer.endless = {endless::trunk_zoom};
  const Paint bed{Mark::line, palette::railway, {2, {{-4, 0.5}, {-1, 1.1}, {0, 2.2}, {5, 4}}}};
  const Paint dashes{.colour = palette::halo,
                     .size = {0.9, {{0, 1.1}, {5, 2.3}}},
                     .dashes = {4, 6},
                     .id = "railway dashes"};
  layer.style = {level::ways + 30, Group::routes, "Railways"};
  layer.style.rules = plain({bed, dashes}, "Railway");
  layer.style.maplibre = R"({"railway dashes": {"minzoom": 0}})";
  layer.osm = {[](const Row&) { return Tags{{"railway", "rail"}}; }, Topology::own, 5};
  layer.shortbread = [](const Row&) { return way_in_shortbread({{"railway", "rail"}}); };
});

}  // namespace terrane::schema
