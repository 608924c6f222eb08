#pragma once

#include "geo/geometry/vector.hpp"

namespace terrane {

/// A rule's response to one quantity: `at_from` at `from`, `at_to` at `to`, a smoothstep between
/// and level beyond. A ramp's name ends in the quantity and unit that it takes.
struct Ramp {
  double from = 0;
  double to = 1;
  double at_from = 0;
  double at_to = 1;

  double operator()(double value) const { return mix(at_from, at_to, smoothstep(from, to, value)); }
};

}  // namespace terrane
