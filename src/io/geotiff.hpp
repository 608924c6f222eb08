#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "terrane/world.hpp"

namespace terrane {

/// Throws UsageError unless `K=V,K=V` are options of GDAL's COG driver that keep every cell's
/// value and place.
void check_creation_options(std::string_view creation_options);

/// A Cloud Optimized GeoTIFF with overviews and statistics. The same input gives the same bytes.
void write_geotiff(const Raster& raster, const Grid& grid, const std::filesystem::path& file,
                   std::string_view creation_options = "");

/// The defined raster that the file's stem names. Throws Error if it is no longer on the grid.
Raster read_geotiff(const std::filesystem::path& file, const Grid& grid);

}  // namespace terrane
