#include "schema/layer_file.hpp"

namespace terrane::schema {

/// The codes of `biome.tif`, the same in every world, with colours as `#rrggbb`.
const AddLayer add_biome_classes("biome_classes", GeometryType::none, [](auto& layer) {
  layer.position = 17;
  layer.fields = {{"code", integer}, name_field, {"colour", text}};
});

}  // namespace terrane::schema
