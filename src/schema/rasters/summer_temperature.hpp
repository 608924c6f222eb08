#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster summer_temperature_raster({
    .name = "summer_temperature",
    .unit = "degC",
    .position = 10,
    .encoding = {CellType::int16, Resampling::average, {"Mean of the warmest month"}},
    .scale = temperature_step_c,
    .ramp = warmth_ramp,
    .group = "Climate",
    .place_in_group = 3,
});

}  // namespace terrane
