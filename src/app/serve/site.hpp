#pragma once

#include <cstdint>
#include <filesystem>

#include "base/progress.hpp"
#include "output/tiles/source.hpp"

namespace terrane {

/// The list that a site's page searches, and the file by which its folder is known.
inline constexpr const char* site_marker = "terrane-places.json";

/// Fills a folder with the page that `serve` shows and the plan's tiles, as plain files that need
/// nothing of their host: no ranges, no compression, no known address. Addresses start with `root`,
/// which may be empty. Returns the tile count.
std::uint64_t write_site(const TileSource& source, const Tileset& plan,
                         const std::filesystem::path& folder, std::string_view root,
                         Progress& progress);

}  // namespace terrane
