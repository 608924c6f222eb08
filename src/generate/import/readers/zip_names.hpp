#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace terrane {

/// The first file in a zip's directory whose path starts at the root, or has an empty step or `..`.
/// GDAL leaves these out of its listing in silence. `end` is the archive's last bytes; nothing is
/// found unless they hold the whole directory.
std::optional<std::string> first_stray_zip_name(std::string_view end);

}  // namespace terrane
