#pragma once

#include <span>
#include <string_view>

#include "generators/generator.hpp"

namespace terrane {

std::span<const Generator> generators();

/// Throws UsageError, with the nearest name, if there is no such generator.
const Generator& find_generator(std::string_view name);

}  // namespace terrane
