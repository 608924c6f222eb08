#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster biome_raster({
    .name = "biome",
    .unit = "class",
    .position = 7,
    .encoding = {CellType::byte, Resampling::nearest, {"Biome"}, biome_classes()},

});

}  // namespace terrane
