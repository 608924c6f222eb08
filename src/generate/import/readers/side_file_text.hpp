#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "terrane/world.hpp"

namespace terrane {

/// The `.json` that `terrane export` writes beside a heightmap.
struct SideFile {
  int width = 0;  ///< Of one tile, in samples.
  int height = 0;
  int tiles = 1;  ///< Along each side.
  Point spacing_m;
  std::array<double, 2> height_range_m{};
  /// Names in the same folder, row after row.
  std::vector<std::string> files;
  /// The same for the water above carved beds, if there are any.
  std::vector<std::string> water_surface;
  /// Of all the tiles together. The CRS is empty if the file has no place.
  std::array<double, 6> transform{};
  std::string crs;
};

bool starts_side_file(std::string_view bytes);

/// Throws Error if it is incomplete, absurd, or names a file in another folder.
SideFile parse_side_file(std::string_view bytes, const std::string& name);

}  // namespace terrane
