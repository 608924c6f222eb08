#include "geo/crs/measures.hpp"
#include "schema/raster_file.hpp"

namespace terrane {

std::vector<ColourStop> discharge_ramp(RampRange range) {
  const double river = to_significant(std::max(range.river_threshold_m3s, 1e-6), 2);
  return {{river / 100, palette::lake, 0},
          {river / 10, palette::lake, 0.9},
          {river, palette::river},
          {river * 30, palette::water_label}};
}

const AddRaster flux_raster({
    .name = "flux",
    .unit = "m3/s",
    .position = 3,
    .encoding = {CellType::float32, Resampling::average, {"Mean discharge"}},
    .ramp = discharge_ramp,
    .shows_cells = true,
    .group = "Drainage",
    .place_in_group = 1,
});

}  // namespace terrane
