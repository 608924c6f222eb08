#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// A DEM from shapes with a height in each row, or NaN. Points on a lattice become its cells, in
/// whatever order they come. Other points, and lines, get a smooth surface through them. Polygons
/// are blended into each other, and keep their side of sea level.
SourceRaster gridded_source(const StoredShapes& shapes, const std::vector<double>& heights,
                            Progress& progress);

}  // namespace terrane
