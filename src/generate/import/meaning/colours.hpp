#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// Reads a colour picture by its `encoding`, which is judged from the pixels unless it is given or
/// the file states it.
SourceRaster colour_source(StoredRaster raster, Settings& settings, Progress& progress);

}  // namespace terrane
