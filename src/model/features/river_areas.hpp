#pragma once

#include <vector>

#include "model/features/outlines.hpp"
#include "model/settlement/towns.hpp"
#include "model/water/river_network.hpp"

namespace terrane {

/// A river from bank to bank, in cell coordinates, from where it is wide enough to a lake, the sea
/// or a larger river.
struct RiverArea {
  int reach = 0;  ///< Its last.
  MultiPolygon shape;
};

/// What the areas are cut by.
struct StandingWater {
  const std::vector<MultiPolygon>& land_then_ocean;
  const std::vector<MultiPolygon>& lakes;
};

/// The areas lie on dry land and do not overlap. A river narrows where it would cover a town.
std::vector<RiverArea> outline_rivers(const Country& country, const std::vector<Reach>& reaches,
                                      const std::vector<Path>& lines, StandingWater water,
                                      const std::vector<Town>& towns);

}  // namespace terrane
