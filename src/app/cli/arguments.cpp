#include "app/cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "base/spelling.hpp"
#include "base/text.hpp"

namespace terrane {
namespace {

namespace po = boost::program_options;

/// Gives `--Width_km` its usual spelling.
void normalise_flags(std::vector<std::string>& words) {
  for (std::string& word : words) {
    if (word == "--") return;
    if (!word.starts_with("--")) continue;
    const std::size_t end = std::min(word.find('='), word.size());
    word = "--" + normalised_name(word.substr(0, end)) + word.substr(end);
  }
}

[[noreturn]] void refuse_flag(const Command& command, const std::string& flag) {
  std::vector<std::string> known;
  for (const Parameter& parameter : flag_table(command)) known.push_back("--" + parameter.name);
  throw UsageError(fmt::format("'terrane {}' has no flag {}{}", command.name, in_quotes(flag),
                               did_you_mean(flag, known)));
}

std::vector<po::option> read_options(const Command& command,
                                     const std::vector<std::string>& words) {
  po::options_description description;
  for (const Parameter& parameter : flag_table(command)) {
    const char letter = short_flag(parameter);
    const std::string names = letter == 0 ? parameter.name : parameter.name + ',' + letter;
    description.add_options()(names.c_str(),
                              new po::untyped_value(parameter.type == ParameterType::flag));
  }
  // An abbreviation that works today would break when a flag is added.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    refuse_flag(command, split(error.get_option_name(), "=").front());
  } catch (const po::error& error) {
    throw UsageError(fmt::format("{}; see 'terrane {} --help'", error.what(), command.name));
  }
}

void add_flag(Arguments& arguments, const Parameter& parameter, const po::option& option) {
  const std::string value = option.value.empty() ? "true" : option.value.front();
  if (value.starts_with("--") && option.original_tokens.size() > 1) {
    throw UsageError(fmt::format("--{} needs a value, {}, before {}", parameter.name,
                                 parameter.placeholder, in_quotes(value)));
  }
  const auto [entry, is_new] = arguments.flags.emplace(parameter.name, value);
  if (is_new || entry->second == value) return;
  if (parameter.type != ParameterType::key_values) {
    throw UsageError(fmt::format("--{} is given twice, as {} and {}; keep one", parameter.name,
                                 in_quotes(entry->second), in_quotes(value)));
  }
  entry->second += "," + value;
}

/// Joins `--bbox -10 40 5 50`, as GDAL's users type it, into one value.
void join_spaced_lists(std::vector<std::string>& words, std::span<const Parameter> table) {
  const auto is_number = [](const std::string& word) {
    return parse_number(replaced(word, ",", "")).has_value();
  };
  for (std::size_t flag = 0; flag + 2 < words.size(); ++flag) {
    const Parameter* parameter =
        words[flag].starts_with("--") ? find_parameter(table, words[flag]) : nullptr;
    if (parameter == nullptr) continue;
    for (int count = 1;
         count < parameter->most && flag + 2 < words.size() && is_number(words[flag + 2]);
         ++count) {
      words[flag + 1] += " " + words[flag + 2];
      words.erase(words.begin() + static_cast<std::ptrdiff_t>(flag) + 2);
    }
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  if (std::ssize(operands) < command.operands.fewest) {
    throw UsageError(fmt::format("'terrane {}' needs {}, as in: {}", command.name,
                                 command.operands.placeholder, command.example));
  }
  if (std::ssize(operands) > command.operands.most) {
    throw UsageError(fmt::format("'terrane {}' does not expect {}; it is used as in: {}",
                                 command.name, in_quotes(operands[command.operands.most]),
                                 command.example));
  }
}

}  // namespace

std::vector<Parameter> flag_table(const Command& command) {
  std::vector<Parameter> table = command.parameters;
  for (Parameter& row : common_parameters()) table.push_back(std::move(row));
  return table;
}

char short_flag(const Parameter& parameter) {
  const std::string& name = parameter.name;
  return name == "output" || name == "quiet" || name == "verbose" || name == "help" ? name[0]
                                                                                    : '\0';
}

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  const std::vector<Parameter> table = flag_table(command);
  normalise_flags(words);
  join_spaced_lists(words, table);
  Arguments arguments;
  for (const po::option& option : read_options(command, words)) {
    if (option.string_key.empty()) {
      arguments.operands.push_back(option.value.front());
    } else {
      add_flag(arguments, *find_parameter(table, option.string_key), option);
    }
  }
  if (!arguments.flags.contains("help")) check_operands(command, arguments.operands);
  return arguments;
}

}  // namespace terrane
