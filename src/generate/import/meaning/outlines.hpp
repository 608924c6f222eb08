#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/longitudes.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// What polygons and lines enclose. Islands get a margin of sea.
SourceRaster outline_source(StoredShapes shapes, Spread spread, Settings& settings,
                            Progress& progress);

}  // namespace terrane
