#pragma once

#include "terrane/world.hpp"

namespace terrane {

/// Throws UsageError, with the estimate, if making a world on this grid would not fit in memory.
void check_memory(const Grid& grid);
/// The same for a world with streets and so many buildings.
void check_memory(const Grid& grid, double buildings);

}  // namespace terrane
