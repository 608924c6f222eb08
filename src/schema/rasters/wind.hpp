#include "schema/raster_file.hpp"

namespace terrane {

std::vector<ColourStop> wind_ramp(RampRange range) {
  const double strongest = std::max(-range.least, range.most);
  return warmth_ramp({-strongest, strongest});
}

const AddRaster wind_raster({
    .name = "wind",
    .unit = "m/s",
    .position = 14,
    .encoding = {CellType::int16,
                 Resampling::average,
                 {"Mean wind toward the east", "Mean wind toward the north"}},
    .scale = wind_step_ms,
    .ramp = wind_ramp,
    .group = "Climate",
    .place_in_group = 8,
});

}  // namespace terrane
