// The rasters' files are compiled here, beside their list, so that no linker can drop one.
#include <algorithm>

#include <raster_files.hpp>

namespace terrane {

namespace {

std::vector<RasterDefinition>& added_rasters() {
  static std::vector<RasterDefinition> all;
  return all;
}

}  // namespace

AddRaster::AddRaster(RasterDefinition definition) {
  std::vector<RasterDefinition>& all = added_rasters();
  const auto place =
      std::ranges::upper_bound(all, definition.position, {}, &RasterDefinition::position);
  all.insert(place, std::move(definition));
}

std::span<const RasterDefinition> raster_definitions() { return added_rasters(); }

}  // namespace terrane
