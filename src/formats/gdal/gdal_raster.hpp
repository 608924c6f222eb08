#pragma once

#include <array>

#include "formats/gdal/gdal.hpp"
#include "formats/gdal/raster_encoding.hpp"
#include "terrane/world.hpp"

namespace terrane {

std::array<double, 6> geotransform(const Grid& grid);
GDALDataType gdal_type(const Raster& raster);
int band_count(const Raster& raster, const Grid& grid);

/// A MEM dataset over the raster's own cells, which must outlive it and are only read. It has the
/// grid's georeferencing and the raster's unit, scale, nodata, descriptions and colours.
Dataset as_dataset(const Raster& raster, const RasterEncoding& encoding, const Grid& grid);

}  // namespace terrane
