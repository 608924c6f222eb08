#pragma once

#include <span>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// A point, line or ring of a feature, in map coordinates.
struct MapPath {
  int feature = 0;
  Path points;
  /// For each point, the tolerance up to which Douglas and Peucker's method keeps it.
  std::vector<float> significance;
};

/// Fills in the significance of paths that may share stretches, such as the rings of a coverage
/// and its borders. Where paths meet or part, they are pinned; between pins every copy of a
/// stretch gets the same values, so no tolerance opens a gap. Values below `finest` become 0.
void weigh_shared(std::span<MapPath* const> paths, double finest);

/// The same for a path that shares nothing but its ends.
void weigh_alone(MapPath& path, double finest);

}  // namespace terrane
