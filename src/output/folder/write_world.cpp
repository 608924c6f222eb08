#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <functional>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "formats/gdal/geopackage.hpp"
#include "formats/gdal/geotiff.hpp"
#include "output/draw/preview.hpp"
#include "output/folder/own_data.hpp"
#include "output/folder/world_folder.hpp"
#include "output/qgis/project.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/rasters.hpp"

namespace terrane {
namespace {

using Job = std::function<void()>;

/// Starts the jobs in their order, so that the short ones at the end even out the threads.
void run_in_order(const std::vector<Job>& jobs, Progress& progress) {
  std::atomic<int> started = 0;
  std::atomic<int> finished = 0;
  parallel_for(static_cast<int>(jobs.size()), [&](int /*any*/) {
    jobs[started++]();
    progress.advance(++finished / static_cast<double>(jobs.size()));
  });
}

/// The GeoPackage holds the same styles as the project, so the two are made together.
void write_layers_and_styles(const World& world, const std::filesystem::path& folder) {
  const qgis::Styles layer_styles = qgis::layer_styles(world);
  const qgis::Styles raster_styles = qgis::raster_styles(world);
  write_file(folder / project_name, qgis::project_file(world, layer_styles, raster_styles));
  for (const Raster& raster : world.rasters) {
    write_file(folder / (raster.name + ".qml"), qgis::qml(raster_styles.at(raster.name)));
  }
  const Layer style_table = qgis::style_table(layer_styles);
  std::vector<const Layer*> layers;
  for (const Layer& layer : world.layers) layers.push_back(&layer);
  layers.push_back(&style_table);
  write_geopackage(layers, world.grid.crs, folder / geopackage_name);
  carry_own_layers(world, folder);
}

std::vector<Job> file_jobs(const World& world, const std::filesystem::path& folder) {
  std::vector<Job> jobs{[&world, folder] { write_layers_and_styles(world, folder); },
                        [&world, folder] { write_preview(world, folder / preview_name); }};
  for (const Raster& raster : world.rasters) {
    if (raster.name.empty() || raster.name.find_first_of("./") != std::string::npos) {
      throw UsageError(fmt::format("a raster cannot be named {}", in_quotes(raster.name)));
    }
    jobs.emplace_back([&world, &raster, folder] {
      write_geotiff(raster, encoding_of(raster), world.grid, folder / (raster.name + ".tif"),
                    creation_options_of(world.recipe));
    });
  }
  return jobs;
}

std::map<std::string, std::string> hash_files(const std::filesystem::path& folder) {
  const std::vector<std::filesystem::path> files(std::filesystem::directory_iterator(folder), {});
  std::vector<std::string> hashes(files.size());
  parallel_for(static_cast<int>(files.size()),
               [&](int file) { hashes[file] = sha256_of_file(files[file]); });
  std::map<std::string, std::string> by_name;
  for (std::size_t file = 0; file < files.size(); ++file)
    by_name[files[file].filename()] = hashes[file];
  return by_name;
}

/// The files that Terrane wrote for the world that is being replaced.
std::vector<std::string> superseded_files(const std::filesystem::path& target,
                                          const Manifest& fresh) {
  Manifest old;
  try {
    old = read_manifest(target);
  } catch (const Error&) {
    return {};
  }
  for (const auto& [name, hash] : fresh.files) {
    if (old.files.contains(name) || name.ends_with(".aux.xml") ||
        !std::filesystem::exists(target / name))
      continue;
    throw Error(fmt::format(
        "Terrane did not write {}, and the new world has a file of that name; move it away first",
        in_quotes((target / name).string())));
  }
  std::vector<std::string> names;
  for (const auto& [name, hash] : old.files) names.push_back(name);
  return names;
}

}  // namespace

std::string creation_options_of(const Recipe& recipe) {
  const auto found = recipe.parameters.find("co");
  return found == recipe.parameters.end() ? "" : found->second;
}

void write_world(const World& world, const std::vector<Parameter>& parameters, StagedFolder& folder,
                 const Options& options) {
  Progress progress(options);
  progress.begin("writing", 1);
  Manifest manifest{world.recipe, world.grid, world.river_threshold_m3s};
  with_threads(options.threads, [&] {
    run_in_order(file_jobs(world, folder.path()), progress);
    manifest.files = hash_files(folder.path());
  });
  carry_own_files(world, folder.path(), folder.target());
  write_file(folder.path() / manifest_name, manifest_text(manifest, parameters));
  progress.advance(1);
  folder.commit(superseded_files(folder.target(), manifest));
}

}  // namespace terrane
