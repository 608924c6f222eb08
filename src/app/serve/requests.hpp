#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "app/serve/endpoints.hpp"

namespace terrane {

struct TileRoute {
  Endpoint endpoint;
  TileId id;
};

/// The tile that a path such as `/tiles/3/4/2.pbf` names; nothing if the path lies under no
/// endpoint. Throws UsageError if it does, but names no tile.
std::optional<TileRoute> parse_tile_route(std::string_view path);

struct SearchRequest {
  /// Valid UTF-8, trimmed and not empty.
  std::string text;
  int limit = 10;
};

inline constexpr std::size_t longest_search_bytes = 200;
inline constexpr int most_search_results = 100;

/// Checks the decoded values of `q` and, unless it is empty, `limit`. Throws UsageError.
SearchRequest parse_search(std::string_view text, std::string_view limit);

/// Whether an `Accept-Encoding` header admits gzip.
bool accepts_gzip(std::string_view header);

/// Whether a `Host` header is a name or address, with or without a port, and nothing else.
bool is_plain_host(std::string_view header);

}  // namespace terrane
