#include "schema/rasters.hpp"

#include "schema/koppen_classes.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::span<const RasterDefinition> raster_definitions() {
  static const std::vector<RasterDefinition> definitions{
      {"dem",
       "m",
       {CellType::float32, Resampling::average, {"Height of the land and the sea floor"}}},
      {"flowdir",
       "D8",
       {CellType::byte, Resampling::nearest, {"Flow direction: 1 E, 2 SE, 4 S ... 128 NE, 0 sink"}},
       1,
       255},
      {"flux", "m3/s", {CellType::float32, Resampling::average, {"Mean discharge"}}},
      {"temperature",
       "degC",
       {CellType::int16, Resampling::average, {"Mean annual temperature"}},
       temperature_step_c},
      {"precipitation", "mm/yr", {CellType::int16, Resampling::average, {"Annual precipitation"}}},
      {"runoff", "mm/yr", {CellType::int16, Resampling::average, {"Annual runoff"}}},
      {"biome",
       "class",
       {CellType::byte, Resampling::nearest, {"Biome"}, biome_classes()},
       1,
       std::nullopt},
      {"hillshade",
       "brightness",
       {CellType::byte, Resampling::average, {"Shaded relief, lit from the north-west"}}},
      {"koppen",
       "class",
       {CellType::byte, Resampling::nearest, {"Koppen-Geiger climate"}, koppen_classes()},
       1,
       0},
      {"summer_temperature",
       "degC",
       {CellType::int16, Resampling::average, {"Mean of the warmest month"}},
       temperature_step_c},
      {"winter_temperature",
       "degC",
       {CellType::int16, Resampling::average, {"Mean of the coldest month"}},
       temperature_step_c},
      {"summer_precipitation",
       "mm",
       {CellType::int16, Resampling::average, {"Precipitation in the summer half of the year"}}},
      {"winter_precipitation",
       "mm",
       {CellType::int16, Resampling::average, {"Precipitation in the winter half of the year"}}},
      {"wind",
       "m/s",
       {CellType::int16,
        Resampling::average,
        {"Mean wind toward the east", "Mean wind toward the north"}},
       wind_step_ms},
  };
  return definitions;
}

const RasterDefinition& raster_definition(std::string_view name) {
  for (const RasterDefinition& definition : raster_definitions()) {
    if (definition.name == name) return definition;
  }
  throw Error("no raster is defined as '" + std::string(name) + "'");
}

RasterEncoding encoding_of(const Raster& raster) {
  for (const RasterDefinition& definition : raster_definitions()) {
    if (definition.name == raster.name) return definition.encoding;
  }
  const bool holds_bytes = std::holds_alternative<std::vector<std::uint8_t>>(raster.cells);
  return {.resampling = holds_bytes ? Resampling::nearest : Resampling::average};
}

Raster make_raster(std::string_view name, Raster::Cells cells) {
  const RasterDefinition& definition = raster_definition(name);
  return {std::string(name), std::string(definition.unit), std::move(cells), definition.scale,
          definition.nodata};
}

}  // namespace terrane
