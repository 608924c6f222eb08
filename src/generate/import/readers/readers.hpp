#pragma once

#include <memory>

#include "generate/import/readers/input_file.hpp"
#include "generate/import/readers/stored.hpp"

class GDALDataset;
class OGRSpatialReference;

// A reader gives nothing for a file that is not of its kind, and throws Error for one that is but
// cannot be read. For a new kind, write one and list it in readers.cpp.

namespace terrane {

std::optional<Stored> read_svg(const InputFile& file, ReadRequest& request);
std::optional<Stored> read_exr(const InputFile& file, ReadRequest& request);
/// MBTiles and PMTiles of pictures.
std::optional<Stored> read_tile_set(const InputFile& file, ReadRequest& request);

/// By the first reader that knows the file.
std::optional<Stored> read_bare_file(const InputFile& file, ReadRequest& request);
/// The same, with what its side file says.
std::optional<Stored> read_any_file(const InputFile& file, ReadRequest& request);

/// The band that `band` names, or else the first, or a picture's colours.
StoredRaster read_gdal_raster(std::shared_ptr<GDALDataset> dataset, const Settings& settings,
                              const std::string& name);
/// The layer that `layer` names, or else the only one that suits.
StoredShapes read_gdal_shapes(GDALDataset& dataset, const Settings& settings,
                              const std::string& name);

/// As WKT, without any vertical part; empty for a CRS that has no place on a globe.
std::string horizontal_crs(OGRSpatialReference crs);

}  // namespace terrane
