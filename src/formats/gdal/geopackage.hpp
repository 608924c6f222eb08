#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "geo/geometry/geometry.hpp"

namespace terrane {

/// The same layers and CRS give the same bytes.
void write_geopackage(const std::vector<const Layer*>& layers, const std::string& crs,
                      const std::filesystem::path& file);

struct WantedLayer {
  Layer empty;
  std::vector<std::string> optional_fields;  ///< These are NULL if the file lacks them.
};

/// Those of the `wanted` layers that the file has, with the features that meet the box. It may have
/// been edited: ids can have gaps, and features left without a geometry are dropped. Throws Error
/// if a layer has lost a field or is no longer in the grid's CRS.
std::vector<Layer> read_geopackage(const std::filesystem::path& file,
                                   const std::vector<WantedLayer>& wanted, const Grid& grid,
                                   const std::optional<Box>& box = {});

/// Every table of the file, in its order, and how many rows it has.
std::vector<std::pair<std::string, std::int64_t>> count_features(const std::filesystem::path& file);

}  // namespace terrane
