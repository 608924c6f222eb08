#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/gdal/raster_window.hpp"
#include "geo/geometry/geometry.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

/// The end of a message about a world that has lost something.
std::string advice_to_remake(const std::filesystem::path& folder);

/// Some of a world's rasters and layers, by name.
struct WorldParts {
  std::vector<std::string> rasters;
  std::vector<std::string> layers;
  /// Only these cells, which become the grid of the result.
  std::optional<RasterWindow> window;
  /// Only the features that meet this box.
  std::optional<Box> box;
};

std::vector<std::string> all_raster_names();
std::vector<std::string> all_layer_names();

/// Reads the recipe, the grid and those of the parts that the world was made with, so other files
/// may be lost. Throws Error, with the remedy, if a wanted one is lost or damaged.
World read_world(const std::filesystem::path& folder, const WorldParts& parts);

}  // namespace terrane
