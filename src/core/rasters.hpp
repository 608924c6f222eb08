#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/biomes.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// What is known of a raster before it has cells.
struct RasterDefinition {
  std::string_view name;
  std::string_view unit;
  std::vector<std::string_view> band_descriptions;
  double scale = 1;
  std::optional<double> nodata;
  std::span<const Category> categories;
};

/// Every raster that a world can hold.
std::span<const RasterDefinition> raster_definitions();
const RasterDefinition& raster_definition(std::string_view name);

/// The named raster, with its definition's unit, scale and nodata.
Raster make_raster(std::string_view name, Raster::Cells cells);

/// Temperatures are stored in steps of this many degrees.
inline constexpr double temperature_step_c = 0.1;
/// Winds are stored in steps of this many metres a second.
inline constexpr double wind_step_ms = 0.1;

}  // namespace terrane
