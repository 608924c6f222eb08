#pragma once

#include <optional>

#include "terrane/world.hpp"

namespace terrane {

/// A point inside the largest polygon, well clear of its edges; nothing if there is no area.
std::optional<Point> label_point(const MultiPolygon& polygons);

}  // namespace terrane
