#pragma once

#include <string>
#include <vector>

#include "generate/child/draft.hpp"
#include "model/features/features.hpp"

namespace terrane::child {

/// The parent's shores and rivers, in cell coordinates, for the child's to follow.
std::vector<Path> known_shores(const Draft& draft);
KnownRivers known_rivers(const Draft& draft);

/// For each reach, the name of the parent's river that it is a part of, or nothing.
std::vector<std::string> inherit_river_names(const Draft& draft, const Nature& nature);

/// The parent's own river areas, so that the streets beside them stay dry, and of the `fresh` ones
/// only what a wide reach needs that has none.
std::vector<RiverArea> inherit_river_areas(const Draft& draft, const Nature& nature,
                                           const std::vector<RiverArea>& fresh);

/// Gives landmasses, lakes and watersheds the parent's names, and adds its peaks, ranges and
/// faults.
void inherit_landmarks(World& world, const Draft& draft);

}  // namespace terrane::child
