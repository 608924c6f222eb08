#pragma once

#include <vector>

#include "model/settlement/towns.hpp"

namespace terrane {

/// Gives every cell of the plan, at sea too, to the seat that reaches it most cheaply.
///
/// O'Leary's cost: descents count ten times as much as climbs, so a region stops at a ridge, and
/// rivers, shores and the sea are costly to cross.
Array2D<int> spread_regions(const Country& plan, const std::vector<int>& seats, Random random);

/// The same regions on the world's grid, -1 at sea. Near each border they spread again, so that it
/// follows the finer ridges and rivers. Each seat stays in its own region.
Array2D<int> settle_regions(const Array2D<int>& planned, const Country& country,
                            const std::vector<Town>& towns, Random random);

}  // namespace terrane
