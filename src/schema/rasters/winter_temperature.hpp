#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster winter_temperature_raster({
    .name = "winter_temperature",
    .unit = "degC",
    .position = 11,
    .encoding = {CellType::int16, Resampling::average, {"Mean of the coldest month"}},
    .scale = temperature_step_c,
    .ramp = warmth_ramp,
    .group = "Climate",
    .place_in_group = 4,
});

}  // namespace terrane
