#pragma once

#include <string>

#include "terrane/world.hpp"

namespace terrane {

/// Such as "2048 x 2048 cells, 200 x 200 km, WGS 84 / UTM zone 25N (EPSG:32625)".
std::string grid_summary(const Grid& grid);

}  // namespace terrane
