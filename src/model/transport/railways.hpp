#pragma once

#include <vector>

#include "model/transport/rail_crossings.hpp"
#include "model/transport/waterways.hpp"
#include "model/transport/worksite.hpp"

namespace terrane {

/// In cell coordinates. Stations and level crossings are vertices of the tracks.
struct Railways {
  struct Station {
    Point at;
    int town = 0;
  };

  WayNetwork tracks;
  std::vector<Station> stations;  ///< In the order of their towns.
  std::vector<LevelCrossing> level_crossings;
};

/// Joins the larger towns of each landmass, where the land allows: each time the town nearest to
/// the tracks so far, from a terminus or by a branch. `roads`, which must be among the obstacles,
/// gain a vertex at each level crossing.
Railways build_railways(Worksite& site, const Country& plan, const std::vector<Town>& towns,
                        const Waterways& rivers, WayNetwork& roads);

/// Gives tracks that are laid the structures that roads and grades ask for, their level crossings,
/// and a station in each town that they pass.
void finish_railways(const Worksite& site, const std::vector<Town>& towns, WayNetwork& roads,
                     Railways& railways);

}  // namespace terrane
