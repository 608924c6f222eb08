#include <fmt/format.h>
#include <ogr_spatialref.h>

#include <algorithm>

#include "app/cli/command.hpp"
#include "app/cli/console.hpp"
#include "app/cli/summary.hpp"
#include "base/text.hpp"
#include "formats/files/files.hpp"
#include "formats/gdal/gdal.hpp"
#include "formats/gdal/geopackage.hpp"
#include "generate/pipeline/generators.hpp"
#include "geo/crs/crs.hpp"
#include "output/folder/world_folder.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/recipe_json.hpp"
#include "schema/version.hpp"

namespace terrane {
namespace {

Json file_facts(const std::filesystem::path& file, const std::string& hash) {
  if (!std::filesystem::exists(file)) return {{"state", "missing"}};
  return {{"state", sha256_of_file(file) == hash ? "intact" : "changed"},
          {"bytes", std::filesystem::file_size(file)}};
}

Json raster_facts(const std::filesystem::path& file, const Json& state) {
  // Otherwise GDAL would save fresh statistics in a side file.
  const GdalOption no_litter("GDAL_PAM_ENABLED", "NO");
  const Dataset dataset = open_dataset(file, "GTiff", GDAL_OF_RASTER);
  const GdalErrors unheard("measure a raster");  // One that is all nodata has no range.
  GDALRasterBand& band = *dataset->GetRasterBand(1);
  Json facts{{"type", GDALGetDataTypeName(band.GetRasterDataType())},
             {"bands", dataset->GetRasterCount()},
             {"unit", band.GetUnitType()}};
  double least = 0;
  double most = 0;
  double mean = 0;
  double deviation = 0;
  // An edit leaves the stored statistics stale.
  if ((state == "intact" ? band.GetStatistics(FALSE, FALSE, &least, &most, &mean, &deviation)
                         : band.ComputeStatistics(FALSE, &least, &most, &mean, &deviation, nullptr,
                                                  nullptr)) == CE_None) {
    const double scale = band.GetScale();
    facts.update({{"minimum", least * scale}, {"maximum", most * scale}, {"mean", mean * scale}});
  }
  return facts;
}

Json layer_counts(const std::filesystem::path& file) {
  Json counts = Json::object();
  for (const auto& [name, count] : count_features(file)) {
    if (name != style_table_name) counts[name] = count;
  }
  return counts;
}

Json grid_facts(const Grid& grid) {
  const std::string code = authority_code(spatial_reference(grid.crs));
  return {{"width", grid.width},
          {"height", grid.height},
          {"cell_size", {grid.cell_width, grid.cell_height}},
          {"bbox",
           {grid.left, grid.top - grid.height * grid.cell_height,
            grid.left + grid.width * grid.cell_width, grid.top}},
          {"crs", code.empty() ? grid.crs : code}};
}

Json world_facts(const std::filesystem::path& folder, const Manifest& manifest) {
  Json rasters = Json::object();
  Json layers = Json::object();
  Json files = Json::object();
  for (const auto& [name, hash] : manifest.files) {
    const std::filesystem::path file = folder / name;
    Json& state = (files[name] = file_facts(file, hash))["state"];
    if (state == "missing") continue;
    try {
      if (file.extension() == ".tif") rasters[file.stem()] = raster_facts(file, state);
      if (name == geopackage_name) layers = layer_counts(file);
    } catch (const Error&) {
      state = "damaged";
    }
  }
  return {
      {"format_version", format_version},
      {"model_version", manifest.recipe.model_version.value_or(model_version)},
      {"generator", manifest.recipe.generator},
      {"parameters", parameters_to_json(manifest.recipe, parameters_of(manifest.recipe.generator))},
      {"river_threshold_m3s", manifest.river_threshold_m3s},
      {"grid", grid_facts(manifest.grid)},
      {"rasters", rasters},
      {"layers", layers},
      {"files", files}};
}

std::string facts_as_text(const Json& facts, const Manifest& manifest) {
  std::string text =
      fmt::format("{}, model version {}\n{}\n\nParameters:\n", recipe_summary(manifest.recipe),
                  facts["model_version"].dump(), grid_summary(manifest.grid));
  for (const auto& [name, value] : manifest.recipe.parameters)
    text += fmt::format("  {:22}{}\n", name, value);
  text += "\nRasters:\n";
  for (const auto& [name, raster] : facts["rasters"].items()) {
    const std::string range = raster.contains("minimum")
                                  ? fmt::format("{:.5g} to {:.5g}", raster.value("minimum", 0.0),
                                                raster.value("maximum", 0.0))
                                  : "no values";
    text += fmt::format("  {:22}{:9}{} {}\n", name, raster.value("type", ""), range,
                        raster.value("unit", ""));
  }
  text += "\nLayers:\n";
  for (const auto& [name, count] : facts["layers"].items())
    text += fmt::format("  {:22}{}\n", name, count.dump());
  double bytes = 0;
  for (const Json& file : facts["files"]) bytes += file.value("bytes", 0.0);
  return text + fmt::format("\n{} files besides {}, {}", facts["files"].size(), manifest_name,
                            bytes_text(bytes));
}

void show_info(const Invocation& invocation) {
  const std::filesystem::path folder = world_folder(invocation.operands[0]);
  const Manifest manifest = read_manifest(folder);
  const Json facts = world_facts(folder, manifest);
  print_line(invocation.settings.has("json")
                 ? facts.dump(2, ' ', false, Json::error_handler_t::replace)
                 : facts_as_text(facts, manifest));

  std::vector<std::string> lost;
  for (const auto& [name, file] : facts["files"].items()) {
    const std::string state = file["state"];
    if (state == "changed")
      invocation.options.on_notice(name + " has been changed since the world was made");
    if (state == "missing" || state == "damaged")
      lost.push_back(fmt::format("{} is {}", name, state));
  }
  if (!lost.empty()) throw Error(join(lost, ", ") + "; " + advice_to_remake(folder));
}

Command info_command() {
  return {"info",
          "Describe a world: its recipe, grid, rasters, layers and files",
          "terrane info world --json",
          {"DIR", 1, 1},
          {{"json", ParameterType::flag, "", "Print JSON"}},
          show_info};
}

const AddCommand add_info(info_command);

}  // namespace
}  // namespace terrane
