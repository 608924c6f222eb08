#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/gdal/raster_encoding.hpp"
#include "schema/biomes.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// What is known of a raster before it has cells.
struct RasterDefinition {
  std::string_view name;
  std::string_view unit;
  RasterEncoding encoding;
  double scale = 1;
  std::optional<double> nodata;
};

/// Every raster that a world can hold.
std::span<const RasterDefinition> raster_definitions();
const RasterDefinition& raster_definition(std::string_view name);

/// That of its definition. A raster of the user's own holds codes if it holds bytes.
RasterEncoding encoding_of(const Raster& raster);

/// The named raster, with its definition's unit, scale and nodata.
Raster make_raster(std::string_view name, Raster::Cells cells);

/// Temperatures are stored in steps of this many degrees.
inline constexpr double temperature_step_c = 0.1;
/// Winds are stored in steps of this many metres a second.
inline constexpr double wind_step_ms = 0.1;

}  // namespace terrane
