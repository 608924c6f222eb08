#pragma once

#include <map>
#include <string>
#include <vector>

#include "app/cli/command.hpp"

namespace terrane {

/// A command line sorted into flags and operands; the values are not yet checked.
struct Arguments {
  std::map<std::string, std::string> flags;
  std::vector<std::string> operands;
};

/// The command's own rows and the common ones.
std::vector<Parameter> flag_table(const Command& command);

/// The letter of a flag's short form, or 0.
char short_flag(const Parameter& parameter);

/// `words` are those after the command's name. Throws UsageError.
Arguments parse_arguments(const Command& command, std::vector<std::string> words);

}  // namespace terrane
