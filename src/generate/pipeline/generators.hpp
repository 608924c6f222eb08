#pragma once

#include <span>
#include <string_view>

#include "generate/common/generator.hpp"

namespace terrane {

std::span<const Generator> generators();

/// Throws UsageError, with the nearest name, if there is no such generator.
const Generator& find_generator(std::string_view name);

/// The generator's table; empty if there is no such generator, as in a later release's world.
std::vector<Parameter> parameters_of(std::string_view generator);

}  // namespace terrane
