#pragma once

#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

struct SpotHeight {
  Point at;
  double height = 0;
};

/// A smooth surface through spots that are given in the array's cell coordinates.
///
/// This is multilevel B-spline approximation (Lee, Wolberg and Shin 1997): cubic splines on ever
/// finer lattices each fit what the coarser ones left. Unlike GDAL's triangulation it takes linear
/// time, and leaves no facets, nor flats between the bends of a contour.
Array2D<float> spline_surface(std::vector<SpotHeight> spots, int width, int height);

}  // namespace terrane
