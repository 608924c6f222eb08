#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster temperature_raster({
    .name = "temperature",
    .unit = "degC",
    .position = 4,
    .encoding = {CellType::int16, Resampling::average, {"Mean annual temperature"}},
    .scale = temperature_step_c,
    .ramp = warmth_ramp,
    .group = "Climate",
    .place_in_group = 2,
});

}  // namespace terrane
