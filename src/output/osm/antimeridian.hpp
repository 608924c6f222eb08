#pragma once

#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// These take longitudes and latitudes whose steps go the short way round, and give pieces within
/// -180 to 180 that do not step across the antimeridian. What is so already is left as it is.
std::vector<Path> cut_at_antimeridian(const Path& line);
/// A ring that circles a pole is closed along it.
MultiPolygon cut_at_antimeridian(const MultiPolygon& polygons);

}  // namespace terrane
