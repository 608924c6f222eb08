#pragma once

#include <string_view>

#include "generate/import/readers/stored.hpp"

namespace terrane {

struct PointTable {
  /// Points with their other columns as fields; or a raster, for a wide table with no header.
  Stored content;
  std::vector<std::string> notices;
};

/// Whether a file's first bytes hold rows of three or more numbers.
bool starts_point_table(std::string_view bytes);

/// Reads text as spreadsheets and survey programs save it: UTF-8 or UTF-16, with titles, a header
/// and comments, parted by blanks, commas, semicolons or tabs, with decimal points or commas.
/// Throws Error, naming the line, for a row that does not fit.
PointTable parse_point_table(std::string_view bytes, const std::string& name);

}  // namespace terrane
