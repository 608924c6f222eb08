#pragma once

#include <string>
#include <vector>

#include "generate/child/draft.hpp"

namespace terrane::child {

/// A point that has been into cell coordinates and back may differ in its last bit. This gives the
/// world's features the parent's own points again.
void restore_points(World& world, const Draft& draft);

/// Gives each feature that the parent has too its id there, and the others ids that the parent does
/// not use. Features are the same if they have the same name, the same town or else the same shape.
void restore_ids(World& world, const World& parent);

/// A line for each layer that differs from the parent's, such as "roads: 2 added, 1 changed". The
/// ids must have been restored.
std::vector<std::string> list_changes(const World& world, const World& parent);

}  // namespace terrane::child
