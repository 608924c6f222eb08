#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster runoff_raster({
    .name = "runoff",
    .unit = "mm/yr",
    .position = 6,
    .encoding = {CellType::int16, Resampling::average, {"Annual runoff"}},
    .ramp = wetness_ramp,
    .group = "Drainage",
    .place_in_group = 3,
});

}  // namespace terrane
