#pragma once

#include "terrane/world.hpp"

class OGRSpatialReference;

namespace terrane {

/// Whether a CRS puts a grid's cells where the grid's own CRS does, to a hundredth of a cell.
/// Formats rename and respell a CRS, so its text says little.
bool agrees_with_grid(const OGRSpatialReference& crs, const Grid& grid);

}  // namespace terrane
