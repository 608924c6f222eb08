#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// Martin O'Leary's landscapes: primitives on a Voronoi mesh, eroded by their own rain.
Generator landscape_generator();

}  // namespace terrane
