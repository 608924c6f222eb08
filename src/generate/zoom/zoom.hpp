#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// A part of a stored world, in more detail.
Generator zoom_generator();

}  // namespace terrane
