#pragma once

#include "base/random.hpp"
#include "geo/raster/array2d.hpp"

namespace terrane {

/// Gives smooth ground in the voids of `known` the finest valleys and ridges that its cells can
/// hold, as high as those of the known land nearby, and lets it drain. The sea is left smooth.
///
/// The valleys are those of a few implicit steps of the stream power law on noise:
///
///     z <- (z + w zr) / (1 + w),   w = k sqrt(A)
///
/// where z and zr are the heights of a cell and its receiver, U is an uplift, and A the drainage
/// area in cells. Only their shape is kept; their depth is measured from the data.
void add_void_relief(Array2D<float>& filled, const Array2D<float>& known, Wrap wrap, Random random);

}  // namespace terrane
