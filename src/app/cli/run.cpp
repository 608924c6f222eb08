#include <algorithm>

#include "app/cli/generate.hpp"
#include "generate/pipeline/generators.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {
namespace {

/// Every generator's flags, unchecked: only the recipe tells whose ranges apply.
std::vector<Parameter> overriding_flags() {
  std::vector<Parameter> flags;
  for (const Generator& generator : generators()) {
    for (const Parameter& row : generator.parameters) {
      if (find_parameter(flags, row.name) != nullptr) continue;
      const bool is_checked_here = row.type == ParameterType::key_values ||
                                   row.type == ParameterType::flag ||
                                   row.type == ParameterType::file;
      flags.push_back({.name = row.name,
                       .type = is_checked_here ? row.type : ParameterType::text,
                       .placeholder = row.placeholder,
                       .help = "As in 'terrane " + generator.name + "'; wins over the recipe",
                       .most = row.most});
    }
  }
  return flags;
}

void run_recipe(const Invocation& invocation) {
  std::filesystem::path file = invocation.operands[0];
  if (std::filesystem::is_directory(file)) file /= manifest_name;
  Recipe recipe = read_recipe(file);
  const std::vector<Parameter>& table = find_generator(recipe.generator).parameters;

  const std::vector<Parameter> flags = overriding_flags();
  std::map<std::string, std::string> overrides = invocation.given;
  std::erase_if(overrides,
                [&](const auto& flag) { return find_parameter(flags, flag.first) == nullptr; });
  std::erase_if(recipe.parameters, [&](const auto& entry) {
    const Parameter* own = find_parameter(table, entry.first);
    return std::ranges::any_of(overrides, [&](const auto& flag) {
      const Parameter* winner = find_parameter(table, flag.first);
      return own != nullptr && winner != nullptr && (own == winner || in_conflict(*own, *winner));
    });
  });
  recipe.parameters.merge(overrides);
  make_world(recipe, invocation);
}

Command run_command() {
  return {"run",
          "Make the world of a JSON recipe, or of a world.json again",
          "terrane run world/world.json --size 4096 -o larger",
          {"FILE", 1, 1},
          output_parameters("DIR", "The world folder to write", overriding_flags()),
          run_recipe};
}

const AddCommand add_run(run_command);

}  // namespace
}  // namespace terrane
