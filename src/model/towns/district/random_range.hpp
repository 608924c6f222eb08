#pragma once

#include "base/random.hpp"

namespace terrane::towns {

/// The least and the greatest value of a measure that is drawn evenly at random.
struct RandomRange {
  double low = 0;
  double high = 0;

  double draw(Random random) const { return random.between(low, high); }
};

}  // namespace terrane::towns
