#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Where a fault meets the land, drawn with the side that has dropped on its right.
const AddLayer add_faults("faults", GeometryType::line, [](auto& layer) {
  layer.since = 2;
  layer.position = 61;
  layer.fields = {choice("kind", {"normal", "thrust"}), {"throw_m", real}, length_field};
  layer.tiles.from = {Anchor::cells, -1};
  layer.style = {level::overlays + 6, Group::tectonics, "Geology", in_viewers, Start::hidden};
  layer.style.rules = {{"Thrust", {"kind", {"thrust"}}, {{Mark::line, palette::lava, {2}}}},
                       {"Normal fault", {"kind", {"normal"}}, {{Mark::line, palette::ink, {1.4}}}}};
});

}  // namespace terrane::schema
