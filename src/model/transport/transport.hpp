#pragma once

#include <vector>

#include "model/settlement/society.hpp"
#include "model/transport/railways.hpp"
#include "model/transport/routes.hpp"

namespace terrane {

/// A world's finished roads and railways, in cell coordinates.
struct Transport {
  WayNetwork roads;
  std::vector<Route> routes;
  Railways railways;
  bool inherits_railways = false;
};

/// Takes roads as they were traced from the grid, and does the engineer's part: curves, grades,
/// structures and numbers. Then lays the railways among them, unless `ways` has inherited some.
Transport engineer_transport(const Country& plan, const Country& country, const Society& society,
                             Transport ways, const std::vector<Path>& shores,
                             const Waterways& rivers);

}  // namespace terrane
