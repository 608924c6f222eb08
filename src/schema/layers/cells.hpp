#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The polygons that an island is sketched on. Height and moisture run from 0 to 1.
const AddLayer add_cells("cells", GeometryType::multi_polygon, [](auto& layer) {
  layer.position = 18;
  layer.worlds = Worlds::islands;
  layer.fields = {{"height", real}, {"moisture", real}, {"biome", text}};
  layer.tiles.from = {Anchor::cells, -1};
  layer.style = {level::overlays + 10, Group::other, "Mesh", in_viewers, Start::hidden};
  layer.style.rules = plain({hairline("cells")});
});

}  // namespace terrane::schema
