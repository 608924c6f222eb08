#include "geo/geometry/vector.hpp"
#include "schema/raster_file.hpp"

namespace terrane {

std::vector<ColourStop> direction_colours(RampRange /*range*/) {
  std::vector<ColourStop> stops{{0, palette::ink, 1, "sink"}};
  for (const char* direction : {"E", "SE", "S", "SW", "W", "NW", "N", "NE"}) {
    const double turn = static_cast<double>(stops.size() - 1) / 8;
    const auto channel = [&](double phase) {
      return static_cast<std::uint8_t>(165 + 80 * std::cos(2 * pi * (turn - phase / 3)));
    };
    stops.push_back(
        {std::exp2(stops.size() - 1), {channel(0), channel(1), channel(2)}, 1, direction});
  }
  return stops;
}

const AddRaster flowdir_raster({
    .name = "flowdir",
    .unit = "D8",
    .position = 2,
    .encoding = {CellType::byte,
                 Resampling::nearest,
                 {"Flow direction: 1 E, 2 SE, 4 S ... 128 NE, 0 sink"}},
    .nodata = 255,
    .ramp = direction_colours,
    .group = "Drainage",
    .place_in_group = 2,
});

}  // namespace terrane
