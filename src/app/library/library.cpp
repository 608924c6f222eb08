// The public functions that need both the generators and the outputs.

#include "base/text.hpp"
#include "formats/gdal/geotiff.hpp"
#include "generate/pipeline/generators.hpp"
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
  return recipe;
}

void write_world(const World& world, const std::filesystem::path& folder, IfExists if_exists,
                 const Options& options) {
  check_creation_options(creation_options_of(world.recipe));
  StagedFolder staged(folder, if_exists, manifest_name);
  write_world(world, parameters_of(world.recipe.generator), staged, options);
}

}  // namespace terrane
