#include "core/rasters.hpp"

#include "core/koppen_classes.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::span<const RasterDefinition> raster_definitions() {
  static const std::vector<RasterDefinition> definitions{
      {"dem", "m", {"Height of the land and the sea floor"}},
      {"flowdir", "D8", {"Flow direction: 1 E, 2 SE, 4 S ... 128 NE, 0 sink"}, 1, 255},
      {"flux", "m3/s", {"Mean discharge"}},
      {"temperature", "degC", {"Mean annual temperature"}, temperature_step_c},
      {"precipitation", "mm/yr", {"Annual precipitation"}},
      {"runoff", "mm/yr", {"Annual runoff"}},
      {"biome", "class", {"Biome"}, 1, std::nullopt, biome_classes()},
      {"hillshade", "brightness", {"Shaded relief, lit from the north-west"}},
      {"koppen", "class", {"Koppen-Geiger climate"}, 1, 0, koppen_classes()},
      {"summer_temperature", "degC", {"Mean of the warmest month"}, temperature_step_c},
      {"winter_temperature", "degC", {"Mean of the coldest month"}, temperature_step_c},
      {"summer_precipitation", "mm", {"Precipitation in the summer half of the year"}},
      {"winter_precipitation", "mm", {"Precipitation in the winter half of the year"}},
      {"wind", "m/s", {"Mean wind toward the east", "Mean wind toward the north"}, wind_step_ms},
  };
  return definitions;
}

const RasterDefinition& raster_definition(std::string_view name) {
  for (const RasterDefinition& definition : raster_definitions()) {
    if (definition.name == name) return definition;
  }
  throw Error("no raster is defined as '" + std::string(name) + "'");
}

Raster make_raster(std::string_view name, Raster::Cells cells) {
  const RasterDefinition& definition = raster_definition(name);
  return {std::string(name), std::string(definition.unit), std::move(cells), definition.scale,
          definition.nodata};
}

}  // namespace terrane
