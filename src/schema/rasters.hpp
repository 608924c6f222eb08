#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/gdal/raster_encoding.hpp"
#include "schema/biomes.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// One colour of a ramp, at a value in the raster's unit.
struct ColourStop {
  double value = 0;
  Colour colour;
  double opacity = 1;
  std::string caption;
};

/// What a world's ramp may be fitted to: nearly all its values lie from `least` to `most`.
struct RampRange {
  double least = 0;
  double most = 0;
  double river_threshold_m3s = 0;
};

/// All that is said of a raster. Each file in `rasters/` fills in one.
struct RasterDefinition {
  std::string_view name;
  std::string_view unit;
  /// Rasters are listed in the order of this.
  int position = 0;
  /// The first `model_version` to write it.
  int since = 1;
  RasterEncoding encoding;
  double scale = 1;
  std::optional<double> nodata;
  /// Its colours, unless it has categories. Codes take their own stop's; other values blend.
  std::vector<ColourStop> (*ramp)(RampRange) = nullptr;
  /// Whether a close view keeps its cells square, as thin lines of cells need.
  bool shows_cells = false;
  /// The title of its group in a legend, and its place there from the top.
  std::string_view group = "Other data";
  int place_in_group = 0;
};

/// Every raster that a world can hold.
std::span<const RasterDefinition> raster_definitions();
/// Null for a raster of the user's own.
const RasterDefinition* find_raster_definition(std::string_view name);
const RasterDefinition& raster_definition(std::string_view name);

/// That of its definition. A raster of the user's own holds codes if it holds bytes.
RasterEncoding encoding_of(const Raster& raster);
/// Likewise; one of the user's own gets a ramp from dry to wet.
std::vector<ColourStop> colours_of(const Raster& raster, RampRange range);

/// The named raster, with its definition's unit, scale and nodata.
Raster make_raster(std::string_view name, Raster::Cells cells);

/// Temperatures are stored in steps of this many degrees.
inline constexpr double temperature_step_c = 0.1;
/// Winds are stored in steps of this many metres a second.
inline constexpr double wind_step_ms = 0.1;

}  // namespace terrane
