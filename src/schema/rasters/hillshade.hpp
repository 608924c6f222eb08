#include "schema/raster_file.hpp"

namespace terrane {

const AddRaster hillshade_raster({
    .name = "hillshade",
    .unit = "brightness",
    .position = 8,
    .encoding = {CellType::byte, Resampling::average, {"Shaded relief, lit from the north-west"}},
    .ramp =
        [](RampRange) {
          return even_ramp(0, 255, std::array{rgb(0), rgb(0xffffff)});
        },
});

}  // namespace terrane
