#pragma once

#include <vector>

#include "base/parameters.hpp"

namespace terrane {

class Ground;

/// `--terrain`, for the generators whose land is shaped by its rock.
Parameter terrain_parameter();

/// `--max-elevation`, or else the summit that suits the map and its `--terrain`, which is recorded.
/// `mixed_factor` scales the summit of mixed land.
double settle_summit_m(Settings& settings, const Ground& ground, double mixed_factor = 1);

/// A generator's whole table: its own rows, then those that all share. An own row replaces the
/// shared row of its name. `size` and the rows of the extent have no fixed default, so that
/// `Settings::has` tells whether they were given until the grid is laid.
std::vector<Parameter> regional_parameters(std::vector<Parameter> own);

/// The same without the rows of the extent.
std::vector<Parameter> planet_parameters(std::vector<Parameter> own);

}  // namespace terrane
