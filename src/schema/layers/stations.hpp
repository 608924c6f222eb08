#include "schema/layer_file.hpp"

namespace terrane::schema {

/// A vertex of a railway, near the centre of the town that it serves.
const AddLayer add_stations("stations", GeometryType::point, [](auto& layer) {
  layer.since = 2;
  layer.fields = {unique_name, id_in("towns", "town_id")};
  layer.tiles.from = {Anchor::cells};
  layer.style = {level::places + 5, Group::routes, "Railways", in_viewers | in_drawn_maps};
  layer.style.anchor = Anchor::web;
  layer.style.zooms = {.from = 10.5};
  layer.style.rules = plain(
      {marker(Mark::circle, {7, {{11, 5.5}, {15, 10}}}, palette::railway, palette::halo, 1.3)},
      "Station");
  layer.style.labels = {{.font = Font::italic,
                         .colour = palette::railway,
                         .size = {11.5},
                         .priority = 48,
                         .offset = 6,
                         .zooms = {.from = 13}}};
  layer.osm = {.topology = Topology::roads, .order = 6};
  layer.osm.tags = [](const Row& station) -> Tags {
    return {{"railway", "station"},
            {"public_transport", "station"},
            {"train", "yes"},
            {"name", station.string("name")}};
  };
  layer.shortbread = [](const Row& station) -> Shortbread {
    return {{"public_transport", {{"kind", "station"}, {"name", station.value("name")}}}};
  };
});

}  // namespace terrane::schema
