#pragma once

#include "generate/import/meaning/source_raster.hpp"

namespace terrane {

/// Gives `value` to the cells of an excerpt whose centres lie inside an odd number of the rings,
/// which are in the source's pixels.
void paint_rings(const Polygon& rings, float value, Excerpt part, Array2D<float>& field);

}  // namespace terrane
