#pragma once

#include <string>
#include <vector>

#include "model/transport/way_network.hpp"

namespace terrane {

/// Roads of one class that run on into each other.
struct Route {
  std::string ref;  ///< Empty for a ferry.
  std::string name;
};

/// Chains the roads that have no route into routes, the straightest way through each junction, and
/// numbers them from the longest down: A for highways, B for main roads, C for ring roads and D for
/// local ones. Each is named for a town that it leads to. `town_at` gives, for a cell, the index of
/// its town. The result starts with `routes`, those of the other roads.
std::vector<Route> number_routes(const Ground& ground, WayNetwork& roads,
                                 const std::vector<Town>& towns, const Array2D<int>& town_at,
                                 std::vector<Route> routes = {});

}  // namespace terrane
