#include "schema/raster_file.hpp"
#include "schema/rock_classes.hpp"

namespace terrane {

const AddRaster geology_raster({
    .name = "geology",
    .unit = "class",
    .position = 20,
    .since = 2,
    .encoding = {CellType::byte, Resampling::nearest, {"Rock at the surface"}, rock_classes()},
    .nodata = 0,
    .group = "Geology",
});

}  // namespace terrane
