#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster winter_precipitation_raster({
    .name = "winter_precipitation",
    .unit = "mm",
    .position = 13,
    .encoding = {CellType::int16,
                 Resampling::average,
                 {"Precipitation in the winter half of the year"}},
    .ramp = wetness_ramp,
    .group = "Climate",
    .place_in_group = 7,
});

}  // namespace terrane
