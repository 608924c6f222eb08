#pragma once

#include "generate/import/source_raster.hpp"

class GDALDataset;

namespace terrane {

/// Completes a source from the polygons and closed lines of a vector file, with a margin of sea.
SourceRaster polygon_source(GDALDataset& dataset, const Settings& settings, SourceRaster source);

}  // namespace terrane
