#pragma once

#include <filesystem>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// Fills tables that GDAL has made in a GeoPackage, empty but with their spatial index. GDAL 3.6
/// grows that index a row at a time, which takes several times as long as all else; this packs it
/// at once, by sort-tile-recursive (Leutenegger and others 1997).
void fill_geopackage_tables(const std::vector<const Layer*>& layers,
                            const std::filesystem::path& file);

}  // namespace terrane
