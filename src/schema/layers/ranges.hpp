#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The line along which a mountain range is named, and the height of its summit.
const AddLayer add_ranges("ranges", GeometryType::line, [](auto& layer) {
  layer.position = 15;
  layer.fields = {name_field, elevation_field, length_field};
  layer.tiles.from = {Anchor::overview, -2};
  layer.search = {5, "length_km", "range"};
  layer.style = {level::places, Group::places, "Peaks", in_viewers};
  layer.style.rank = "length_km";
  layer.style.labels = {{Font::spaced_italic_capitals,
                         palette::peak,
                         but_on_web(14, 12),
                         60,
                         0,
                         {},
                         {6},
                         "range labels"}};
  layer.style.maplibre = R"({"range labels": {"maxzoom": 2, "layout": {"text-transform": null,
    "symbol-placement": "line-center", "text-max-angle": 45, "text-letter-spacing": 0.2}}})";
});

}  // namespace terrane::schema
