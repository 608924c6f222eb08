#include "schema/rasters.hpp"

#include <algorithm>

#include "geo/geometry/vector.hpp"
#include "schema/raster_file.hpp"
#include "terrane/error.hpp"

namespace terrane {

std::vector<ColourStop> even_ramp(double least, double most, std::span<const Colour> colours) {
  std::vector<ColourStop> stops;
  for (const Colour& colour : colours) {
    const double share =
        static_cast<double>(stops.size()) / static_cast<double>(colours.size() - 1);
    stops.push_back({mix(least, most, share), colour});
  }
  return stops;
}

std::vector<ColourStop> warmth_ramp(RampRange range) {
  return even_ramp(
      range.least, range.most,
      std::array{rgb(0x3f68a8), rgb(0xa3cbe0), rgb(0xfbf6d5), rgb(0xf2a863), rgb(0xb8352b)});
}

std::vector<ColourStop> wetness_ramp(RampRange range) {
  return even_ramp(
      range.least, range.most,
      std::array{rgb(0xf6ebc3), rgb(0xc0ddab), rgb(0x63b5b0), rgb(0x3279ae), rgb(0x28307a)});
}

const RasterDefinition* find_raster_definition(std::string_view name) {
  const auto found = std::ranges::find(raster_definitions(), name, &RasterDefinition::name);
  return found == raster_definitions().end() ? nullptr : &*found;
}

const RasterDefinition& raster_definition(std::string_view name) {
  if (const RasterDefinition* definition = find_raster_definition(name)) return *definition;
  throw Error("no raster is defined as '" + std::string(name) + "'");
}

RasterEncoding encoding_of(const Raster& raster) {
  if (const RasterDefinition* definition = find_raster_definition(raster.name))
    return definition->encoding;
  const bool holds_bytes = std::holds_alternative<std::vector<std::uint8_t>>(raster.cells);
  return {.resampling = holds_bytes ? Resampling::nearest : Resampling::average};
}

std::vector<ColourStop> colours_of(const Raster& raster, RampRange range) {
  const RasterDefinition* definition = find_raster_definition(raster.name);
  if (definition == nullptr) return wetness_ramp(range);
  if (definition->ramp != nullptr) return definition->ramp(range);
  std::vector<ColourStop> stops;
  for (const Category& category : definition->encoding.categories)
    stops.push_back(
        {static_cast<double>(category.code), category.colour, 1, std::string(category.name)});
  return stops;
}

Raster make_raster(std::string_view name, Raster::Cells cells) {
  const RasterDefinition& definition = raster_definition(name);
  return {std::string(name), std::string(definition.unit), std::move(cells), definition.scale,
          definition.nodata};
}

}  // namespace terrane
