#pragma once

#include <string>

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "terrane/world.hpp"

namespace terrane {

inline constexpr double narrowest_map_km = 1;
inline constexpr double narrowest_site_km = 0.05;
inline constexpr double widest_map_km = 10000;

/// Such as "EPSG:32625"; near a pole, that of its stereographic projection.
std::string utm_code(Point lonlat);

/// The grid that `size`, `crs` and either `bbox` or `center` and `width-km` ask for. Records what
/// it assumed, in a form that needs no file. With one number for `size`, the extent is the same at
/// every size to within a cell. Throws UsageError if the CRS cannot hold the extent.
Grid lay_regional_grid(Settings& settings, Progress& progress);

/// The same for land that is given, and so may be as small as a building site.
Grid lay_site_grid(Settings& settings, Progress& progress);

/// The whole globe in EPSG:4326, from -180 to 180.
Grid lay_planet_grid(Settings& settings, Progress& progress);

}  // namespace terrane
