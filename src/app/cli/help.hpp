#pragma once

#include <string>

#include "app/cli/command.hpp"

namespace terrane {

inline constexpr const char* program_summary = "makes synthetic worlds as real GIS data";

std::string program_help();
std::string command_help(const Command& command);

/// Such as `terrane run FILE -o DIR [flags]`.
std::string usage_line(const Command& command);
/// Such as `-o, --output DIR`.
std::string flag_synopsis(const Parameter& parameter);
/// The row's help, with its choices or range and its default.
std::string flag_help(const Parameter& parameter);

}  // namespace terrane
