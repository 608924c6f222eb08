// The public functions that need both the generators and the outputs.

#include "base/text.hpp"
#include "formats/gdal/geotiff.hpp"
#include "generate/pipeline/generators.hpp"
#include "output/folder/own_data.hpp"
#include "output/folder/world_folder.hpp"
#include "schema/folder/manifest.hpp"
#include "schema/recipe_json.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

Recipe read_recipe(const std::filesystem::path& file) {
  const std::string source = in_quotes(file.string());
  std::vector<Parameter> known;
  for (const Generator& generator : generators())
    known.insert(known.end(), generator.parameters.begin(), generator.parameters.end());
  Recipe recipe = recipe_from_json(parse_json(read_text_file(file, longest_recipe_bytes), source),
                                   source, known);
  // A recipe's files are looked for beside it first, so that they can travel together.
  for (const char* name : {"input", "crs"}) {
    const auto given = recipe.parameters.find(name);
    if (given == recipe.parameters.end() || given->second.empty()) continue;
    const std::filesystem::path beside = file.parent_path() / given->second;
    std::error_code ignored;
    if (std::filesystem::exists(beside, ignored)) given->second = beside.string();
  }
  // A parent is more often beside the folder that holds the recipe.
  if (const auto parent = recipe.parameters.find("parent"); parent != recipe.parameters.end()) {
    std::error_code ignored;
    for (const std::filesystem::path& home : {file.parent_path(), file.parent_path() / ".."}) {
      if (!std::filesystem::exists(parent->second, ignored) &&
          std::filesystem::exists(home / parent->second, ignored))
        parent->second = (home / parent->second).lexically_normal().string();
    }
  }
  return recipe;
}

void write_world(const World& world, const std::filesystem::path& folder, IfExists if_exists,
                 const Options& options) {
  check_creation_options(creation_options_of(world.recipe));
  refuse_to_replace_parent(world.recipe, folder);
  StagedFolder staged(folder, if_exists, manifest_name);
  write_world(world, parameters_of(world.recipe.generator), staged, options);
}

}  // namespace terrane
