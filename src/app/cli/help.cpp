#include "app/cli/help.hpp"

#include <fmt/format.h>

#include "app/cli/arguments.hpp"
#include "base/text.hpp"

namespace terrane {
namespace {

/// A term, with its text wrapped in a column beside it.
std::string help_row(std::string_view term, std::size_t indent, std::string_view text) {
  constexpr std::size_t page_width = 80;
  std::string row;
  std::string line = fmt::format("  {} ", term);
  if (line.size() >= indent) {
    row = fmt::format("  {}\n", term);
    line.clear();
  }
  line.resize(indent - 1, ' ');
  for (const std::string& word : split(text, " ")) {
    if (line.size() >= indent && line.size() + 1 + word.size() > page_width) {
      row += line + "\n";
      line.assign(indent - 1, ' ');
    }
    line += " " + word;
  }
  return row + line + "\n";
}

}  // namespace

std::string usage_line(const Command& command) {
  std::string line = "terrane " + command.name;
  const Operands& operands = command.operands;
  if (operands.most > 0)
    line += " " + (operands.fewest > 0 ? operands.placeholder : "[" + operands.placeholder + "]");
  if (const Parameter* output = find_parameter(command.parameters, "output"))
    line += " -o " + output->placeholder;
  return line + " [flags]";
}

std::string flag_synopsis(const Parameter& parameter) {
  const char letter = short_flag(parameter);
  return fmt::format("{}--{}{}{}", letter == 0 ? "" : fmt::format("-{}, ", letter), parameter.name,
                     parameter.placeholder.empty() ? "" : " ", parameter.placeholder);
}

std::string flag_help(const Parameter& parameter) {
  std::vector<std::string> facts;
  if (!parameter.choices.empty()) facts.push_back(join(parameter.choices, ", "));
  if (parameter.minimum < parameter.maximum)
    facts.push_back(fmt::format("{} to {}", parameter.minimum, parameter.maximum));
  if (!parameter.default_value.empty()) facts.push_back("default: " + parameter.default_value);
  return facts.empty() ? parameter.help : fmt::format("{} [{}]", parameter.help, join(facts, "; "));
}

std::string program_help() {
  constexpr std::size_t indent = 13;
  std::string text =
      fmt::format("Terrane {}.\n\nUsage: terrane COMMAND [flags]\n\nCommands:\n", program_summary);
  for (const Command& command : commands()) {
    text += help_row(command.name, indent, command.summary);
    text += fmt::format("{:{}}$ {}\n", "", indent, command.example);
  }
  return text +
         "\n'terrane COMMAND --help' lists a command's flags; 'terrane --version' the release.";
}

std::string command_help(const Command& command) {
  constexpr std::size_t indent = 26;
  std::string text =
      fmt::format("{}\n\nUsage: {}\n\nFlags:\n", command.summary, usage_line(command));
  for (const Parameter& parameter : flag_table(command)) {
    text += help_row(flag_synopsis(parameter), indent, flag_help(parameter));
  }
  return fmt::format("{}\nExample:\n  {}", text, command.example);
}

}  // namespace terrane
