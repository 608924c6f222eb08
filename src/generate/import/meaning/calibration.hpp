#pragma once

#include <string>
#include <vector>

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"
#include "geo/crs/ground.hpp"

namespace terrane {

/// From a source's values to metres above the sea.
struct Calibration {
  double metres_a_unit = 1;
  double offset_m = 0;

  void apply(Array2D<float>& values) const;
};

/// The choices of `height-unit`.
std::vector<std::string> height_unit_names();

/// Reads `height-range` or `height-unit`, and `sea-level`. Guesses what is missing, records it and
/// says so. Throws Error if no land is left, or if the heights cannot be real.
Calibration calibrate(const SourceRaster& source, const Reading& survey, const Ground& ground,
                      Settings& settings, Progress& progress);

/// What `calibrate` has settled. It reads `survey` only with a `height-range`, and not for a
/// picture.
Calibration recorded_calibration(const SourceRaster& source, const Reading& survey,
                                 const Settings& settings);

}  // namespace terrane
