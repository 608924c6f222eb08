#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Water that enters a zoom or a window at this cell.
const AddLayer add_inflows("inflows", GeometryType::point, [](auto& layer) {
  layer.position = 24;
  layer.worlds = Worlds::windows;
  layer.fields = {{"discharge_m3s", real}};
  layer.tiles.from = {Anchor::cells};
  layer.style = {level::places + 10, Group::drainage, "Rivers", in_viewers};
  layer.style.rules =
      plain({marker(Mark::circle, but_on_web(7.5, 4), palette::river, palette::halo, 0.85)});
  layer.style.maplibre = R"({"inflows": {"paint": {"circle-stroke-width": 0}}})";
});

}  // namespace terrane::schema
