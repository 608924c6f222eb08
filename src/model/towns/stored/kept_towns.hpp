#pragma once

#include <map>

#include "model/towns/stored/town_features.hpp"

namespace terrane::towns {

/// The rows of a town that stays as it was, in the CRS.
struct KeptTown {
  std::vector<MultiPolygon> urban_areas;
  TownFeatures features;
};

/// By the id of each town that can stay, with 0 for all that lie off the map. What the world has
/// put in its way since is mended: a building on a road or in water goes, a street over water
/// becomes a bridge, and one that meets a road gains a junction. A town that would lose much, or
/// that has a new neighbour on its land, is left out, to be laid out afresh.
std::map<std::int64_t, KeptTown> keep_towns(const Surroundings& around, const World& older);

}  // namespace terrane::towns
