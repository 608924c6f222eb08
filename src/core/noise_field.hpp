#pragma once

#include "core/ground.hpp"
#include "core/random.hpp"

namespace terrane {

struct Octaves {
  /// How many features fit along the extent's longer side.
  double frequency = 1;
  int count = 1;
  double gain = 0.5;
};

/// `fractal_noise` at every cell's `noise_position`, several cells at a time.
Field<float> noise_field(const Ground& ground, Random random, Octaves octaves);

}  // namespace terrane
