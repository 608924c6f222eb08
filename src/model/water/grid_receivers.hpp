#pragma once

#include "geo/graph/grid_graph.hpp"
#include "model/water/routing.hpp"

namespace terrane {

/// What `steepest_receivers` gives, found for many cells at a time.
std::vector<int> grid_receivers(const GridGraph& graph, const Array2D<float>& height,
                                const Array2D<Role>& roles, Jitter jitter = {});

}  // namespace terrane
