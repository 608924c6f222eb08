#pragma once

#include "terrane/world.hpp"

namespace terrane {

/// Throws UsageError, with the estimate, if making a world on this grid would not fit in memory.
void check_memory(const Grid& grid);

}  // namespace terrane
