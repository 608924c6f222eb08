#pragma once

#include "terrane/world.hpp"

namespace terrane::rebuild {

/// A river, a route or a street is many features, of which people rename one. This gives the new
/// name to the rest of it, and to the addresses along it.
void complete_renames(World& world);

}  // namespace terrane::rebuild
