#pragma once

#include <optional>
#include <string>

#include "base/progress.hpp"
#include "geo/geometry/geometry.hpp"

namespace terrane {

enum class MapStyle { atlas, ink };
enum class MapFormat { png, jpeg, svg, pdf };

inline constexpr int narrowest_map = 256;
inline constexpr int widest_map = 16384;

struct MapRequest {
  MapStyle style = MapStyle::atlas;
  MapFormat format = MapFormat::png;
  /// Of the whole sheet, in pixels. Left out, the sheet gets about 1600 by 1600 of them, with no
  /// side longer than `longest_side`.
  std::optional<int> width;
  int longest_side = 2048;
  /// As `choose_window` takes them.
  std::string crs;
  std::optional<Box> bbox;
  std::string title;  ///< UTF-8.
};

/// The bytes of the map's file: the same for the same world and request. Throws UsageError if the
/// request shows nothing of the world, or makes too large a sheet.
std::string draw_map(const World& world, const MapRequest& request, Progress& progress);

/// Those that `draw_map` reads.
std::vector<std::string> drawn_layers();

}  // namespace terrane
