#pragma once

#include <vector>

#include "model/settlement/country.hpp"
#include "model/settlement/population.hpp"

namespace terrane {

LivingSpace living_space(const Country& plan, const Climate& climate);

/// Up to `count` cells of the plan, the best first; asking for more never moves the earlier ones.
///
/// Each has the best `site_score`, less a share for nearness to the map's edge and to each town
/// chosen before.
std::vector<int> choose_town_sites(const Country& plan, const Climate& climate, int count,
                                   Random random);

}  // namespace terrane
