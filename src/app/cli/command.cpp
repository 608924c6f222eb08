#include "app/cli/command.hpp"

#include <algorithm>

#include "app/cli/console.hpp"
#include "app/cli/generate.hpp"
#include "geo/geometry/vector.hpp"

namespace terrane {
namespace {

std::vector<Command (*)()>& command_makers() {
  static std::vector<Command (*)()> makers;
  return makers;
}

std::vector<Command> make_commands() {
  std::vector<Command> all = generator_commands();
  const std::ptrdiff_t generator_count = std::ssize(all);
  for (const auto make : command_makers()) all.push_back(make());
  std::ranges::sort(all.begin() + generator_count, all.end(), {}, &Command::name);
  return all;
}

}  // namespace

std::filesystem::path Invocation::output() const {
  if (!settings.has("output")) throw UsageError("no output is named; say where to write with -o");
  return settings.text("output");
}

IfExists Invocation::if_exists() const {
  return settings.has("overwrite") ? IfExists::overwrite : IfExists::refuse;
}

Options Invocation::between(double from, double to) const {
  Options part = options;
  part.on_progress = [whole = options.on_progress, from, to](std::string_view stage, double done) {
    return whole(stage, mix(from, to, done));
  };
  return part;
}

void Invocation::say(std::string_view line) const {
  if (!settings.has("quiet")) print_line(line);
}

std::vector<Parameter> output_parameters(std::string placeholder, std::string help,
                                         const std::vector<Parameter>& own) {
  std::vector<Parameter> table{
      {"output", ParameterType::file, std::move(placeholder), std::move(help)},
      {"overwrite", ParameterType::flag, "", "Replace the output if it exists"}};
  table.insert(table.end(), own.begin(), own.end());
  return table;
}

std::vector<Parameter> common_parameters() {
  using enum ParameterType;
  return {{"threads", integer, "N",
           "Threads to use, which never change the result; 0 is every core", "0", 0, 1024},
          {.name = "progress",
           .type = choice,
           .placeholder = "MODE",
           .help = "Progress on stderr: a bar if that is a terminal, JSON lines, or none",
           .default_value = "auto",
           .choices = {"auto", "json", "none"}},
          {.name = "quiet",
           .type = flag,
           .help = "Print no progress or summary",
           .conflicts = {"verbose"}},
          {"verbose", flag, "", "Print each stage's time"},
          {"help", flag, "", "Show this help"}};
}

AddCommand::AddCommand(Command (*make)()) { command_makers().push_back(make); }

const std::vector<Command>& commands() {
  static const std::vector<Command> all = make_commands();
  return all;
}

}  // namespace terrane
