// What the files in `rasters/` are written with.
#pragma once

#include <array>

#include "schema/rasters.hpp"

namespace terrane {

/// Puts a raster in the catalogue, by standing at namespace scope.
struct AddRaster {
  explicit AddRaster(RasterDefinition definition);
};

/// Stops spread evenly from `least` to `most`.
std::vector<ColourStop> even_ramp(double least, double most, std::span<const Colour> colours);
std::vector<ColourStop> warmth_ramp(RampRange range);
std::vector<ColourStop> wetness_ramp(RampRange range);

}  // namespace terrane
