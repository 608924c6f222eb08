#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "output/tiles/source.hpp"

namespace terrane {

/// Where one kind of tile is found, under a server's root or in a site's folder:
/// `folder/z/x/y.ending`, described by `folder.json`.
struct Endpoint {
  std::string_view folder;
  std::string_view ending;
  TileContent content;
};

inline constexpr Endpoint vector_endpoint{"tiles", "pbf", TileContent::vector};
inline constexpr Endpoint terrain_endpoint{"terrain", "png", TileContent::terrarium};
inline constexpr Endpoint image_endpoint{"image", "png", TileContent::image};
inline constexpr std::array endpoints{vector_endpoint, terrain_endpoint, image_endpoint};

/// What a source has for an endpoint. Terrain comes in either encoding.
inline std::optional<TileContent> content_at(const Endpoint& endpoint, const TileSource& source) {
  if (source.offers(endpoint.content)) return endpoint.content;
  if (endpoint.content == TileContent::terrarium && source.offers(TileContent::mapbox)) {
    return TileContent::mapbox;
  }
  return std::nullopt;
}

/// `root` ends in a slash, or is empty for a relative address.
inline std::string tile_url_template(const Endpoint& endpoint, std::string_view root) {
  return std::string(root).append(endpoint.folder).append("/{z}/{x}/{y}.").append(endpoint.ending);
}

/// Glyphs are at `glyphs/FONTS/FIRST-LAST.pbf`.
inline constexpr std::string_view glyph_folder = "glyphs";

}  // namespace terrane
