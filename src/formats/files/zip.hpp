#pragma once

#include <string>
#include <string_view>

namespace terrane {

/// A zip archive of one small file. Unlike GDAL's, it has a fixed date, so its bytes repeat.
std::string zipped(std::string_view name, std::string_view contents);

}  // namespace terrane
