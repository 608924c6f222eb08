#pragma once

#include "base/parameters.hpp"

namespace terrane {

/// The whole table of `terrane import`.
std::vector<Parameter> import_parameters();

}  // namespace terrane
