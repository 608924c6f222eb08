#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "formats/image/colour.hpp"

namespace terrane {

enum class CellType { byte, int16, float32 };

/// How cells are merged into coarser ones. Codes cannot be averaged.
enum class Resampling { average, nearest };

/// What a file says of a raster, beyond what `Raster` holds.
struct RasterEncoding {
  CellType type = CellType::float32;
  Resampling resampling = Resampling::average;
  std::vector<std::string_view> band_descriptions;
  std::span<const Category> categories;
};

}  // namespace terrane
