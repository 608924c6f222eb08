#pragma once

#include "base/random.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// Whether the voids that reach the array's edge are mostly bordered by low ground, in heights
/// that show no sea of their own: so a DEM of land alone marks its sea.
bool outer_voids_look_like_sea(const Array2D<float>& heights);

/// Sets the voids that reach the array's edge to 0.
void flood_outer_voids(Array2D<float>& heights);

/// Fills each void from its rim, with valleys and ridges as high at every scale as those around it.
/// Some cell must be known.
void fill_voids(Array2D<float>& heights, Wrap wrap, Random random);

int count_voids(const Array2D<float>& heights);

}  // namespace terrane
