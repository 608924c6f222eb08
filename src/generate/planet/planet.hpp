#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// A whole globe shaped by plate tectonics, after Gainey.
Generator planet_generator();

}  // namespace terrane
