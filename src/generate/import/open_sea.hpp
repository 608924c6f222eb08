#pragma once

#include "base/progress.hpp"
#include "model/terrain/terrain.hpp"

namespace terrane {

/// The distance, in cells, to the nearest cell of that surface.
Array2D<float> cells_from(const Terrain& terrain, Surface surface);

/// Floods the ground at or below 0 that joins the map's edge, or on a planet an ocean, and deep
/// water just behind it. Polders stay land, where the heights show the sea as a level surface.
void flood_open_sea(Terrain& terrain, Progress& progress);

/// Floods the one body of such ground that holds the most water.
void flood_deepest_sea(Terrain& terrain);

/// Floods all such ground but basins with a lake at the bottom, as in a world of Terrane's own.
void flood_exported_sea(Terrain& terrain);

}  // namespace terrane
