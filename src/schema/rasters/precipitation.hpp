#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster precipitation_raster({
    .name = "precipitation",
    .unit = "mm/yr",
    .position = 5,
    .encoding = {CellType::int16, Resampling::average, {"Annual precipitation"}},
    .ramp = wetness_ramp,
    .group = "Climate",
    .place_in_group = 5,
});

}  // namespace terrane
