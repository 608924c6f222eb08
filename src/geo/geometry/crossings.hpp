#pragma once

#include <vector>

#include "geo/geometry/spatial_index.hpp"

namespace terrane {

/// Where a path meets one of some lines.
struct LineCrossing {
  Point at;
  int segment = 0;  ///< Of the path.
  int line = 0;
  int line_segment = 0;
};

/// In the order of the path's segments. `index` is that of `lines`.
std::vector<LineCrossing> find_crossings(const Path& path, const std::vector<Path>& lines,
                                         const SegmentIndex& index);

}  // namespace terrane
