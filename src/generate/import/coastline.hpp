#pragma once

#include "base/progress.hpp"
#include "base/random.hpp"
#include "generate/import/meaning/source_raster.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// Whether a source has two tones and little between them, as a drawing has and a heightmap not.
bool looks_like_drawing(const SourceRaster& source, const Reading& survey);

/// Records which tone of a drawing is `land`, if that is not given, and says so.
void settle_land_tone(const SourceRaster& source, const Reading& survey, Settings& settings,
                      Progress& progress);

/// A Patel island inside the source's coastline, or on a globe a planet. Water that the land
/// encloses becomes a lake.
Sketch sketch_coastline(const SourceRaster& source, Settings& settings, const Ground& ground,
                        Random random);

}  // namespace terrane
