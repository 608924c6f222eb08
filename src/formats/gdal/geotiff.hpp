#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/gdal/raster_encoding.hpp"
#include "formats/gdal/raster_window.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// Throws UsageError unless `K=V,K=V` are options of GDAL's COG driver that keep every cell's
/// value and place.
void check_creation_options(std::string_view creation_options);

/// A Cloud Optimized GeoTIFF with overviews and statistics. The same input gives the same bytes.
void write_geotiff(const Raster& raster, const RasterEncoding& encoding, const Grid& grid,
                   const std::filesystem::path& file, std::string_view creation_options = "");

/// Gives `raster` the file's scale, and its cells in the window. Throws Error if the file is no
/// longer on the grid.
Raster read_geotiff(const std::filesystem::path& file, Raster raster,
                    const RasterEncoding& encoding, const Grid& grid, const RasterWindow& window);

}  // namespace terrane
