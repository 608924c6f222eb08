#pragma once

#include "generate/child/draft.hpp"
#include "model/features/shoreline.hpp"
#include "model/settlement/society.hpp"

namespace terrane::child {

/// The parent's towns and regions on the draft's grid, with no roads yet. A town keeps its exact
/// place unless that is under water. First gives the parent's features the names that they lack.
Society inherit_society(Draft& draft, const Country& plan, const Country& country,
                        const Shoreline& shore, const Settings& settings, Random random,
                        Progress& progress);

/// Gives the `towns` layer the kinds and sizes that the parent's towns have.
void keep_town_ranks(World& world, const Draft& draft);

}  // namespace terrane::child
