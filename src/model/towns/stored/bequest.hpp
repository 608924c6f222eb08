#pragma once

#include <string>
#include <vector>

#include "terrane/world.hpp"

namespace terrane::towns {

/// What the towns of a world take over from the world that it was made from, in its own CRS.
struct Bequest {
  /// A town whose centre lies off the map, but whose land may reach on to it.
  struct Outlier {
    std::string name;
    double population = 0;
    Point at;
  };

  /// Whether the map is cut from a larger one, so that towns go on beyond its edge.
  bool is_excerpt = false;
  /// Whether a user may have given a town more people than it has room for.
  bool is_edited = false;
  std::vector<Outlier> outliers;
  /// `urban_areas`, `streets`, `parcels`, `buildings`, `landuse`, `pois`, `junctions` and any
  /// `roads` that may have changed. Their `town_id` is this world's, NULL for a town off the map,
  /// or 0 for one that is gone. A town that has an urban area here stays as it is, unless the world
  /// has changed too much about it.
  World older;
};

}  // namespace terrane::towns
