#pragma once

#include "core/progress.hpp"
#include "core/random.hpp"
#include "generators/import/sheet.hpp"
#include "generators/sketch.hpp"

namespace terrane {

/// Whether a sheet has two tones and little between them, as a drawing has and a heightmap not.
bool looks_like_drawing(const Sheet& sheet, const Reading& survey);

/// Records which tone of a drawing is `land`, if that is not given, and says so.
void settle_land_tone(const Sheet& sheet, const Reading& survey, Settings& settings,
                      Progress& progress);

/// A Patel island inside the sheet's coastline. Water that the land encloses becomes a lake.
Sketch sketch_coastline(const Sheet& sheet, Settings& settings, const Ground& ground,
                        Random random);

}  // namespace terrane
