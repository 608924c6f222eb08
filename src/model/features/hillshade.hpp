#pragma once

#include <cstdint>

#include "model/terrain/terrain.hpp"

namespace terrane {

/// The land and the sea floor lit from the north-west at 45 degrees: 180 is level ground. Heights
/// are exaggerated to suit the map's `flatness`, by about 1.5 on an island and 25 on a planet.
Array2D<std::uint8_t> shade_relief(const Terrain& terrain, double flatness);

}  // namespace terrane
