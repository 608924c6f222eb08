#pragma once

#include <string>
#include <string_view>

#include "base/json.hpp"

namespace terrane {

/// Unlike a recipe, a tile file's metadata may hold any number of values. Throws Error.
Json parse_metadata(std::string_view text);

/// Compact, with U+FFFD for any bytes that are not UTF-8.
std::string json_text(const Json& json);

}  // namespace terrane
