#pragma once

#include "base/random.hpp"
#include "geo/crs/ground.hpp"

namespace terrane {

struct Octaves {
  /// How many features fit along the extent's longer side.
  double frequency = 1;
  int count = 1;
  double gain = 0.5;
};

/// `fractal_noise` at every cell's `noise_position`, several cells at a time.
Array2D<float> noise_array(const Ground& ground, Random random, Octaves octaves);

}  // namespace terrane
