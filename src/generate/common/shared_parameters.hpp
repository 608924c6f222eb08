#pragma once

#include <vector>

#include "base/parameters.hpp"

namespace terrane {

/// A generator's whole table: its own rows, then those that all share. An own row replaces the
/// shared row of its name. `size` and the rows of the extent have no fixed default, so that
/// `Settings::has` tells whether they were given until the grid is laid.
std::vector<Parameter> regional_parameters(std::vector<Parameter> own);

/// The same without the rows of the extent.
std::vector<Parameter> planet_parameters(std::vector<Parameter> own);

}  // namespace terrane
