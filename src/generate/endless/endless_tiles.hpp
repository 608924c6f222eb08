#pragma once

#include <memory>
#include <string>

#include "schema/tiles/tileset.hpp"

namespace terrane {

/// The endless world of a seed, in which each tile is a pure function of its zoom, column and row.
std::unique_ptr<TileMaker> endless_tiles(const std::string& seed);

}  // namespace terrane
