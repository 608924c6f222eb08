#pragma once

#include "output/draw/view.hpp"

namespace terrane {

inline Path page_frame(Point size) { return {{0, 0}, {size.x, 0}, size, {0, size.y}, {0, 0}}; }

/// The rings round the part of a page that `to_places` can map, whatever the projection. `shown`
/// samples that part coarsely, as 1 and 0, over a page of `size`. Every point of a ring is on it.
std::vector<Path> trace_outline(const Array2D<float>& shown, Point size,
                                const PointMapping& to_places);

}  // namespace terrane
