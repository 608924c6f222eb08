#pragma once

#include "formats/tiles/metadata.hpp"
#include "output/tiles/source.hpp"

namespace terrane {

/// TileJSON 3 without its `tiles`. What the standard has no key for stands under `terrane`.
Json to_tilejson(const Tileset& tileset, TileContent content);

/// These also take other programs' TileJSON. They throw Error if it is unusable.
Tileset tileset_of(const Json& tilejson);
TileContent content_of(const Json& tilejson);

}  // namespace terrane
