#include "app/cli/generate.hpp"

#include <fmt/format.h>

#include <chrono>

#include "app/cli/summary.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "formats/gdal/geotiff.hpp"
#include "generate/pipeline/generators.hpp"
#include "output/folder/own_data.hpp"
#include "output/folder/world_folder.hpp"
#include "schema/catalogue.hpp"
#include "schema/folder/manifest.hpp"

namespace terrane {
namespace {

constexpr const char* input_parameter = "input";
constexpr const char* parent_parameter = "parent";
constexpr const char* more_inputs_parameter = "more-inputs";

/// All but the first, as paths from its folder, so that they can move with it.
std::string more_inputs(const std::vector<std::string>& operands) {
  const auto whole = [](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path).parent_path()) /
           std::filesystem::path(path).filename();
  };
  const std::filesystem::path home = whole(operands[0]).parent_path();
  Json paths = Json::array();
  for (std::size_t i = 1; i < operands.size(); ++i)
    paths.push_back(whole(operands[i]).lexically_proximate(home).string());
  return paths.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string main_counts(const World& world) {
  std::vector<std::string> counts;
  for (const schema::LayerDefinition& definition : schema::catalogue()) {
    const auto& [one, many] = definition.nouns;
    const Layer* layer = find_layer(world, definition.name);
    if (layer == nullptr || one.empty()) continue;
    counts.push_back(
        fmt::format("{} {}", layer->features.size(), layer->features.size() == 1 ? one : many));
  }
  return join(counts, ", ");
}

void say_summary(const World& world, double seconds, const Invocation& invocation) {
  const std::filesystem::path folder = invocation.output();
  invocation.say(fmt::format("Made {} in {:.1f} s: {}", shell_word(folder), seconds,
                             recipe_summary(world.recipe)));
  invocation.say("  " + grid_summary(world.grid));
  invocation.say("  " + main_counts(world));
  invocation.say(fmt::format(
      "Next: look at {}, open {} in QGIS,\n  or browse it with: terrane serve {}",
      shell_word(folder / preview_name), shell_word(folder / project_name), shell_word(folder)));
}

Command command_for(const Generator& generator) {
  std::vector<Parameter> flags = generator.parameters;
  Operands operands;
  if (const Parameter* input = find_parameter(flags, input_parameter)) {
    operands = {input->placeholder + "...", 1, most_json_values / 2};
    std::erase_if(flags, [](const Parameter& row) {
      return row.name == input_parameter || row.name == more_inputs_parameter;
    });
  }
  const Parameter* parent = find_parameter(generator.parameters, parent_parameter);
  if (parent != nullptr) {
    operands = {parent->placeholder, 1, 1};
    std::erase_if(flags, [](const Parameter& row) {
      return row.name == parent_parameter || row.help.starts_with("Recorded");
    });
  }
  return {generator.name,
          generator.summary,
          generator.example,
          operands,
          output_parameters("DIR", "The world folder to write", flags),
          [&generator, operand = parent != nullptr ? parent_parameter : input_parameter](
              const Invocation& invocation) {
            Recipe recipe{generator.name, {}};
            for (const auto& flag : invocation.given) {
              if (find_parameter(generator.parameters, flag.first) != nullptr)
                recipe.parameters.insert(flag);
            }
            if (!invocation.operands.empty()) recipe.parameters[operand] = invocation.operands[0];
            if (invocation.operands.size() > 1)
              recipe.parameters[more_inputs_parameter] = more_inputs(invocation.operands);
            make_world(recipe, invocation);
          }};
}

}  // namespace

std::vector<Command> generator_commands() {
  std::vector<Command> all;
  for (const Generator& generator : generators()) all.push_back(command_for(generator));
  return all;
}

void make_world(const Recipe& recipe, const Invocation& invocation) {
  constexpr double generating_share = 0.8;
  const auto start = std::chrono::steady_clock::now();
  const Settings settings(find_generator(recipe.generator).parameters, recipe.parameters);
  if (settings.has("co")) check_creation_options(settings.text("co"));
  refuse_to_replace_parent(recipe, invocation.output());
  StagedFolder folder(invocation.output(), invocation.if_exists(), manifest_name);

  const World world = generate(recipe, invocation.between(0, generating_share));
  write_world(world, parameters_of(recipe.generator), folder,
              invocation.between(generating_share, 1));
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  say_summary(world, elapsed.count(), invocation);
}

}  // namespace terrane
