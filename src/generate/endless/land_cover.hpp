#pragma once

#include "generate/endless/patch.hpp"
#include "schema/biomes.hpp"

namespace terrane::endless {

/// The biome of a dry node, with beaches and marshes.
Biome dry_biome(const Node& node);

/// The share of the way along an edge between dry nodes at which the first one's biome ends.
double biome_divide(const Node& from, const Node& to);

/// Positive in a forest. Trees need warmth and rain, and give way to fields, meadows and towns.
double woodland(const Node& node);

}  // namespace terrane::endless
