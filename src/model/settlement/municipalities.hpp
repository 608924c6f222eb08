#pragma once

#include <vector>

#include "model/settlement/towns.hpp"

namespace terrane {

/// Shares each region among its towns, by the cost of travel as regions share the land. The result
/// is on the world's grid, as `Society::municipality_of`. Each town's cell is its own.
Array2D<int> divide_regions(const Array2D<int>& region_of, const Country& plan,
                            const Country& country, const std::vector<Town>& towns, Random random);

}  // namespace terrane
