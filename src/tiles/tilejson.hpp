#pragma once

#include "core/json.hpp"
#include "tiles/source.hpp"

namespace terrane {

/// TileJSON 3 without its `tiles`. What the standard has no key for stands under `terrane`.
Json to_tilejson(const Tileset& tileset, TileContent content);

/// These also take other programs' TileJSON. They throw Error if it is unusable.
Tileset tileset_of(const Json& tilejson);
TileContent content_of(const Json& tilejson);

/// Unlike a recipe, a tile file's metadata may hold any number of values. Throws Error.
Json parse_metadata(std::string_view text);

/// Compact, with U+FFFD for any bytes that are not UTF-8.
std::string json_text(const Json& json);

}  // namespace terrane
