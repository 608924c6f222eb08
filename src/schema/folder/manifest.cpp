#include "schema/folder/manifest.hpp"

#include <fmt/format.h>

#include <limits>

#include "base/text.hpp"
#include "schema/recipe_json.hpp"
#include "schema/version.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

Json grid_to_json(const Grid& grid) {
  return {{"width", grid.width}, {"height", grid.height},         {"left", grid.left},
          {"top", grid.top},     {"cell_width", grid.cell_width}, {"cell_height", grid.cell_height},
          {"crs", grid.crs}};
}

Grid grid_from_json(const Json& object) {
  const double width = object.at("width");
  const double height = object.at("height");
  const double cell_width = object.at("cell_width");
  const double cell_height = object.at("cell_height");
  if (width < 1 || height < 1 || width * height > std::numeric_limits<int>::max() ||
      cell_width <= 0 || cell_height <= 0) {
    throw UsageError("its grid has an impossible size");
  }
  return {static_cast<int>(width),
          static_cast<int>(height),
          object.at("left"),
          object.at("top"),
          cell_width,
          cell_height,
          object.at("crs")};
}

Manifest manifest_from_json(const Json& document) {
  // Later releases may add keys.
  Json recipe;
  for (const char* key : {"generator", "parameters", "model_version"})
    recipe[key] = document.at(key);
  Manifest manifest{recipe_from_json(recipe, "it"), grid_from_json(document.at("grid")),
                    document.at("river_threshold_m3s"), document.at("files")};
  for (const auto& [name, hash] : manifest.files) {
    if (name.empty() || name.starts_with('.') || name.find('/') != std::string::npos) {
      throw UsageError(fmt::format("it lists {}, which is no file of a world", in_quotes(name)));
    }
  }
  return manifest;
}

}  // namespace

std::string recipe_summary(const Recipe& recipe) {
  const auto seed = recipe.parameters.find("seed");
  return seed == recipe.parameters.end() ? recipe.generator
                                         : recipe.generator + ", seed " + seed->second;
}

std::string manifest_text(const Manifest& manifest, const std::vector<Parameter>& parameters) {
  const Json document{{"format_version", format_version},
                      {"model_version", manifest.recipe.model_version.value_or(model_version)},
                      {"generator", manifest.recipe.generator},
                      {"parameters", parameters_to_json(manifest.recipe, parameters)},
                      {"river_threshold_m3s", manifest.river_threshold_m3s},
                      {"grid", grid_to_json(manifest.grid)},
                      {"files", manifest.files}};
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path file = folder / manifest_name;
  std::error_code failure;
  if (!std::filesystem::exists(file, failure) && !failure) {
    throw UsageError(fmt::format(
        "{} {}; give a folder that Terrane made", in_quotes(folder.string()),
        std::filesystem::exists(folder, failure) ? "is not a world, as it holds no world.json"
                                                 : "does not exist"));
  }
  const std::string text = read_text_file(file, longest_recipe_bytes);
  const auto damaged = [&](std::string_view reason) {
    return Error(
        fmt::format("{} does not describe a finished world: {}; if it is a recipe, 'terrane run' "
                    "makes its world",
                    in_quotes(file.string()), reason));
  };
  try {
    const Json document = parse_json(text, "it");
    if (const double version = document.at("format_version"); version > format_version) {
      throw Error(fmt::format(
          "{} is in format {}, and this release reads up to {}; install a later Terrane",
          in_quotes(folder.string()), version, format_version));
    }
    return manifest_from_json(document);
  } catch (const Json::exception& error) {
    throw damaged(trimmed(split(error.what(), "]").back()));
  } catch (const UsageError& error) {
    throw damaged(error.what());
  }
}

std::filesystem::path world_folder(const std::filesystem::path& given) {
  std::error_code ignored;
  const std::filesystem::path parent = given.has_parent_path() ? given.parent_path() : ".";
  const bool is_part = given.stem() == "world" &&
                       std::filesystem::is_regular_file(given, ignored) &&
                       std::filesystem::exists(parent / manifest_name, ignored);
  return is_part ? parent : given;
}

}  // namespace terrane
