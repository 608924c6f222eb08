#pragma once

#include <string>
#include <string_view>

#include "terrane/recipe.hpp"

namespace terrane {

/// What `TERRANE:island?seed=7&raster=flux` asks for.
struct Connection {
  Recipe recipe;
  /// Empty if none is named.
  std::string raster;
};

inline constexpr std::size_t longest_connection = 65536;

bool is_connection(std::string_view text);

/// Values may use `%XX` escapes; a `+` stays a plus, as PROJ strings need. Throws UsageError if the
/// text is malformed. Whether the names and values mean anything is not checked here.
Connection parse_connection(std::string_view text);

/// The one spelling that `parse_connection` turns into the same connection.
std::string connection_text(const Connection& connection);

}  // namespace terrane
