#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster summer_precipitation_raster({
    .name = "summer_precipitation",
    .unit = "mm",
    .position = 12,
    .encoding = {CellType::int16,
                 Resampling::average,
                 {"Precipitation in the summer half of the year"}},
    .ramp = wetness_ramp,
    .group = "Climate",
    .place_in_group = 6,
});

}  // namespace terrane
