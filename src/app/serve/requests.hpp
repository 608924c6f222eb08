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

struct GlyphRoute {
  std::string fonts;
  int range = 0;
};

/// The same for a path such as `/glyphs/Noto Sans Bold/0-255.pbf`.
std::optional<GlyphRoute> parse_glyph_route(std::string_view path);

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

/// Some bytes of a reply.
struct ByteRange {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// What a `Range` header asks of a body: no bytes if it starts past the end. Nothing if the whole
/// is to be sent, as for several ranges or a malformed one.
std::optional<ByteRange> parse_byte_range(std::string_view header, std::size_t body_size);

/// Whether a `Host` header is a name or address, with or without a port, and nothing else.
bool is_plain_host(std::string_view header);

}  // namespace terrane
