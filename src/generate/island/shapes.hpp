#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/random.hpp"
#include "terrane/world.hpp"

namespace terrane {

/// Whether a place is land. Both coordinates run from -1 to 1, with y down.
using IslandShape = std::function<bool(Point)>;

std::vector<std::string> island_shape_names();
IslandShape make_island_shape(std::string_view name, Random random);

}  // namespace terrane
