#include "schema/folder/read_world.hpp"

#include <fmt/format.h>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "formats/gdal/geopackage.hpp"
#include "formats/gdal/geotiff.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/rasters.hpp"

namespace terrane {
namespace {

std::filesystem::path needed_file(const std::filesystem::path& folder, const std::string& name) {
  if (std::filesystem::exists(folder / name)) return folder / name;
  throw Error(fmt::format("the world in {} has lost {}; {}", in_quotes(folder.string()), name,
                          advice_to_remake(folder)));
}

/// The layers as the catalogue had them when the world was made.
std::vector<WantedLayer> as_stored(const std::vector<std::string>& names, const Recipe& recipe) {
  std::vector<WantedLayer> wanted;
  for (const std::string& name : names) {
    const schema::LayerDefinition& layer = *schema::find_definition(name);
    if (schema::predates(recipe, layer.since)) continue;
    wanted.push_back({empty_layer(name)});
    for (const schema::FieldDefinition& field : layer.fields) {
      if (schema::predates(recipe, field.since))
        wanted.back().optional_fields.push_back(field.name);
    }
  }
  return wanted;
}

}  // namespace

std::string advice_to_remake(const std::filesystem::path& folder) {
  return fmt::format("make the world again with: terrane run {0} -o {0} --overwrite",
                     shell_word(folder));
}

std::vector<std::string> all_raster_names() {
  std::vector<std::string> names;
  for (const RasterDefinition& definition : raster_definitions())
    names.emplace_back(definition.name);
  return names;
}

std::vector<std::string> all_layer_names() {
  std::vector<std::string> names;
  for (const schema::LayerDefinition& layer : schema::catalogue()) {
    if (layer.worlds != schema::Worlds::none) names.push_back(layer.name);
  }
  return names;
}

World read_world(const std::filesystem::path& folder, const WorldParts& parts) {
  const std::filesystem::path home = world_folder(folder);
  const Manifest manifest = read_manifest(home);
  std::vector<std::filesystem::path> files;
  if (!parts.layers.empty()) files.push_back(needed_file(home, geopackage_name));
  const int first_raster = static_cast<int>(files.size());
  for (const std::string& name : parts.rasters) {
    if (manifest.files.contains(name + ".tif")) files.push_back(needed_file(home, name + ".tif"));
  }

  const Grid& grid = manifest.grid;
  const RasterWindow window = parts.window.value_or(RasterWindow{0, 0, grid.width, grid.height});
  World world{manifest.recipe, window.of(grid), manifest.river_threshold_m3s};
  world.rasters.resize(files.size() - first_raster);
  parallel_for(static_cast<int>(files.size()), [&](int file) {
    if (file < first_raster) {
      world.layers =
          read_geopackage(files[file], as_stored(parts.layers, world.recipe), grid, parts.box);
    } else {
      const std::string name = files[file].stem();
      world.rasters[file - first_raster] = read_geotiff(
          files[file], make_raster(name, {}), raster_definition(name).encoding, grid, window);
    }
  });
  return world;
}

World read_world(const std::filesystem::path& folder) {
  return read_world(folder, {all_raster_names(), all_layer_names()});
}

}  // namespace terrane
