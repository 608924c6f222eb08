#pragma once

#include <span>
#include <string_view>

#include "app/serve/endpoints.hpp"
#include "base/json.hpp"

namespace terrane {

/// The fonts that the style names: upright, bold and italic.
inline constexpr std::array style_fonts{"Open Sans Regular", "Open Sans Bold", "Open Sans Italic"};

/// The MapLibre style that shows a source's tiles, as far as `tileset` covers them, under `root`.
Json map_style(const TileSource& source, const Tileset& tileset, std::string_view root);

/// A whole TileJSON document.
Json endpoint_tilejson(const Endpoint& endpoint, TileContent content, const Tileset& tileset,
                       std::string_view root);

/// A GeoJSON FeatureCollection of points.
Json places_geojson(std::span<const Place> places);

}  // namespace terrane
