#pragma once

#include "base/progress.hpp"
#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// The value of `input-crs` for an input that has no place of its own, and fills the map.
inline constexpr std::string_view no_crs = "none";

/// Sets the source's CRS from `input-crs`, or guesses and records one where the file names none.
/// Afterwards the source has a CRS only if it has a place on the globe.
void settle_input_crs(SourceRaster& source, Settings& settings, Progress& progress);

/// The source's own grid, turned north-up, unless the settings ask for another; a planet's if the
/// source covers the globe.
Grid lay_imported_grid(const SourceRaster& source, Settings& settings, Progress& progress);

}  // namespace terrane
