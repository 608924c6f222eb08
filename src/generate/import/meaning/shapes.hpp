#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// Heights, if the shapes are points, contours or cells that have them; otherwise a coastline.
SourceRaster shape_source(StoredShapes shapes, Settings& settings, Progress& progress);

}  // namespace terrane
