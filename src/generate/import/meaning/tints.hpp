#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// The greatest depth over the greatest height, where no `height-range` gives it.
inline constexpr double usual_depth_share = 0.8;

/// Colour relief as heights. Blue is sea, deeper where it is darker. Lettering, lines, rivers,
/// upland lakes and a white margin are void. Throws Error if all is sea.
SourceRaster tinted_source(StoredRaster raster, const Settings& settings, Progress& progress);

/// Whether the heights that the tints give follow the picture's brightness.
bool brightens_with_height(const StoredRaster& raster);

}  // namespace terrane
