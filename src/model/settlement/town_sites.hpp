#pragma once

#include <vector>

#include "model/settlement/country.hpp"
#include "model/settlement/population.hpp"

namespace terrane {

LivingSpace living_space(const Country& plan, const Climate& climate);

/// Up to `count` cells of the plan, the best first; asking for more never moves the earlier ones.
///
/// O'Leary's score: the root of the flux, less a share for nearness to the map's edge and to each
/// town chosen before. Here it also rises for a harbour and for level, mild, watered land.
std::vector<int> choose_town_sites(const Country& plan, const Climate& climate, int count,
                                   Random random);

}  // namespace terrane
