#include "schema/koppen_classes.hpp"
#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster koppen_raster({
    .name = "koppen",
    .unit = "class",
    .position = 9,
    .encoding = {CellType::byte, Resampling::nearest, {"Koppen-Geiger climate"}, koppen_classes()},
    .nodata = 0,
    .group = "Climate",
    .place_in_group = 1,
});

}  // namespace terrane
