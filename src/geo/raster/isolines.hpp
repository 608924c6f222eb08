#pragma once

#include <vector>

#include "geo/raster/array2d.hpp"

namespace terrane {

/// For each of `count` levels, from `lowest` up by `interval`, the lines along which an array
/// crosses it, by marching squares, in its cell coordinates. Higher values lie to the left, with y
/// down. Lines close into rings unless they leave the array.
std::vector<std::vector<Path>> isolines(const Array2D<float>& array, double lowest, double interval,
                                        int count);

inline std::vector<Path> isolines(const Array2D<float>& array, double level) {
  return std::move(isolines(array, level, 1, 1).front());
}

}  // namespace terrane
