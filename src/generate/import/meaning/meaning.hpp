#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// Decides what a file's content stands for. Each guess is recorded in the settings and given as a
/// notice, so that a second call decides the same.
SourceRaster interpret(Stored stored, Settings& settings, Progress& progress);

}  // namespace terrane
