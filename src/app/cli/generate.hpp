#pragma once

#include <vector>

#include "app/cli/command.hpp"

namespace terrane {

/// One command for each generator.
std::vector<Command> generator_commands();

/// Makes the recipe's world, writes it to the invocation's output, and says what came of it.
void make_world(const Recipe& recipe, const Invocation& invocation);

}  // namespace terrane
