#pragma once

#include <memory>

#include "app/gdal_driver/connection.hpp"
#include "formats/gdal/gdal.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// A read-only view of a world. With GDAL_OF_RASTER among `open_flags` it has the connection's
/// raster, or else the DEM with all rasters as subdatasets; with GDAL_OF_VECTOR it has every layer.
/// Throws UsageError if the world has no such raster.
Dataset world_dataset(std::shared_ptr<const World> world, const Connection& connection,
                      int open_flags);

}  // namespace terrane
