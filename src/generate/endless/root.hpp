#pragma once

#include <map>
#include <string>

#include "generate/endless/patch.hpp"

namespace terrane::endless {

struct Region {
  double area_km2 = 0;
  Vector3 middle;
};

/// All that the endless world keeps in memory: the whole planet at level 0.
struct Root {
  Patch mesh;
  std::vector<int> cities;        ///< Nodes of the mesh, the largest first.
  std::map<int, Region> regions;  ///< By their capitals' nodes.
};

/// The continents, climate and main rivers of the planet of that seed.
Patch drained_planet(const std::string& seed);

/// Founds its cities, regions and larger towns, and lays the ways between them.
Root peopled(Patch planet);

}  // namespace terrane::endless
