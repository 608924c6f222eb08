#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/parameters.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

/// One use of a command, parsed and checked. `--threads` already holds for `parallel_for`.
struct Invocation {
  /// The words that are not flags.
  std::vector<std::string> operands;
  /// The flags, with their defaults.
  Settings settings;
  /// Only the flags that were typed, as they were typed.
  std::map<std::string, std::string> given;
  /// Shows progress and notices, and cancels on Ctrl-C or SIGTERM. Make a `Progress` of it.
  Options options;

  /// For commands with `output_parameters`.
  std::filesystem::path output() const;
  IfExists if_exists() const;

  /// `options`, with its progress filling only this part of the whole.
  Options between(double from, double to) const;
  /// Ends the progress display and prints a line on stdout, unless `-q` is set.
  void say(std::string_view line) const;
};

/// The words that a command takes besides its flags.
struct Operands {
  std::string placeholder;  ///< Such as `DIR` or `PART...`.
  int fewest = 0;
  int most = 0;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Operands operands;
  /// Its flags. `--threads`, `-q`, `-v`, `--progress` and `--help` are added to them.
  std::vector<Parameter> parameters;
  /// Throws UsageError for exit status 2, or Error for 1.
  std::function<void(const Invocation&)> run;
};

/// `own`, after the rows for `-o, --output` and `--overwrite`.
std::vector<Parameter> output_parameters(std::string placeholder, std::string help,
                                         const std::vector<Parameter>& own = {});

/// The rows that every command has.
std::vector<Parameter> common_parameters();

/// A command's file adds it to the program with `const AddCommand add_draw(draw_command);`.
struct AddCommand {
  explicit AddCommand(Command (*make)());
};

/// The generators, then the other commands by name.
const std::vector<Command>& commands();

}  // namespace terrane
