#pragma once

#include "core/progress.hpp"
#include "generators/import/sheet.hpp"

namespace terrane {

/// The value of `input-crs` for an input that has no place of its own, and fills the map.
inline constexpr std::string_view no_crs = "none";

/// Sets the sheet's CRS from `input-crs`, or guesses and records one where the file names none.
/// Afterwards the sheet has a CRS only if it has a place on the globe.
void settle_input_crs(Sheet& sheet, Settings& settings, Progress& progress);

/// The sheet's own grid, turned north-up, unless the settings ask for another; a planet's if the
/// sheet covers the globe.
Grid lay_imported_grid(const Sheet& sheet, Settings& settings, Progress& progress);

}  // namespace terrane
