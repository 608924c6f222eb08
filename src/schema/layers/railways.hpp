#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Tracks between the larger towns.
const AddLayer add_railways("railways", GeometryType::line, [](auto& layer) {
  layer.since = 2;
  layer.fields = {length_field, structure_field};
  layer.tiles.from = {Anchor::overview, -2};
  layer.endless = {endless::trunk_zoom};
  const Paint bed{Mark::line, palette::railway, {1.7, {{-4, 0.5}, {-1, 1.1}, {0, 2.2}, {5, 4}}}};
  const Paint dashes{.colour = palette::halo,
                     .size = {0.7, {{0, 1.1}, {5, 2.3}}},
                     .dashes = {4, 6},
                     .id = "railway dashes"};
  layer.style = {level::ways + 30, Group::routes, "Railways", in_viewers | in_drawn_maps};
  const Paint tunnel{.colour = palette::railway,
                     .size = {1.1, {{-4, 0.5}, {0, 1.3}, {5, 2.4}}},
                     .opacity = {0.7},
                     .dashes = {2.5, 3.5},
                     .id = "railway tunnels"};
  layer.style.rules = {{"Railway tunnel", {"structure", {"tunnel"}}, {tunnel}},
                       {"Railway", {}, {bed, dashes}}};
  layer.style.maplibre = R"({"railway dashes": {"minzoom": 0}})";
  layer.osm = {.topology = Topology::roads, .order = 5};
  layer.osm.tags = [](const Row& track) {
    return with_structure({{"railway", "rail"}, {"usage", "main"}, {"gauge", "1435"}}, track);
  };
  layer.shortbread = [](const Row& track) {
    return way_in_shortbread(with_structure({{"railway", "rail"}}, track));
  };
});

}  // namespace terrane::schema
