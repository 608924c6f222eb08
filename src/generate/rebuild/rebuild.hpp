#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// An edited world, with all that follows from the edits derived again.
Generator rebuild_generator();

}  // namespace terrane
