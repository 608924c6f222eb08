#pragma once

#include "generate/import/readers/stored.hpp"

namespace terrane {

/// The ways in which a file of bare samples may be laid out, the likeliest first.
struct RawLayout {
  int width = 0;  ///< 0 for a square of any size.
  int height = 0;
  std::vector<std::string> types{"uint16", "int16", "float32", "uint8"};
  std::vector<std::string> byte_orders{"little", "big"};
};

/// Narrows the layout to the one that fits the length and gives the smoothest ground. Throws Error
/// if none fits, or if all give noise.
StoredRaster parse_raw_heights(std::string bytes, RawLayout& layout, const std::string& name);

}  // namespace terrane
