#pragma once

#include <filesystem>
#include <string>

#include "terrane/world.hpp"

namespace terrane {

/// Whether WKT1, which is all that a plain GeoPackage holds, would change the CRS.
bool needs_wkt2(const std::string& crs);

/// Where a GeoTIFF's own keys have changed its CRS, puts the true one in its `.aux.xml`, which GDAL
/// reads first.
void complete_geotiff_crs(const std::filesystem::path& file, const std::string& crs);

/// Where the WKT2 of 2015, which GDAL writes, has changed a GeoPackage's CRS, stores that of 2019.
void complete_geopackage_crs(const std::filesystem::path& file, const std::string& crs);

/// Throws UsageError unless a GeoTIFF and a GeoPackage, written and read again, put the grid where
/// it is.
void check_crs_is_storable(const Grid& grid);

}  // namespace terrane
