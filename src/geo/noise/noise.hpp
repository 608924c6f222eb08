#pragma once

#include "base/random.hpp"
#include "geo/geometry/vector.hpp"

namespace terrane {

/// Gradient noise with features one unit across: within about -1 to 1, deviation near 0.35.
double noise(Random random, Point at);
double noise(Random random, Vector3 at);

/// Octaves of noise, each twice as fine and `gain` times as strong, scaled like one octave.
template <class Place>
double fractal_noise(Random random, Place at, int octaves, double gain = 0.5) {
  double sum = 0;
  double power = 0;
  double amplitude = 1;
  for (int octave = 0; octave < octaves; ++octave) {
    sum += amplitude * noise(random.of(octave), at);
    power += amplitude * amplitude;
    amplitude *= gain;
    at = at * 2.03;
  }
  return sum / std::sqrt(power);
}

}  // namespace terrane
