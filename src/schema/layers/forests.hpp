#include "schema/layer_file.hpp"

namespace terrane::schema {

/// Woods, in finer detail than the biomes.
const AddLayer add_forests("forests", GeometryType::multi_polygon, [](auto& layer) {
  layer.worlds = Worlds::none;
  layer.endless = {endless::forest_zoom};
  layer.style = {level::ground + 20, Group::ground, "Forests", on_web};
  layer.style.rules =
      plain({{Mark::fill, biome_class(Biome::tropical_rain_forest).colour, {}, {0.5}}});
  layer.land_cover = LandCover::broad;
  layer.shortbread = [](const Row&) -> Shortbread { return {{"land", {{"kind", "forest"}}}}; };
});

}  // namespace terrane::schema
