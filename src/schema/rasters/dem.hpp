#include "schema/raster_file.hpp"

namespace terrane {

std::vector<ColourStop> land_height_ramp(RampRange range) {
  constexpr double just_dry_m = 0.01;
  return even_ramp(
      just_dry_m, std::max(range.most, 1.0),
      std::array{rgb(0x9fc48f), rgb(0xdfe0a4), rgb(0xdcb77f), rgb(0xb08a68), rgb(0xf7f4f0)});
}

const AddRaster dem_raster({
    .name = "dem",
    .unit = "m",
    .position = 1,
    .encoding = {CellType::float32, Resampling::average, {"Height of the land and the sea floor"}},
    .ramp = land_height_ramp,
});

}  // namespace terrane
