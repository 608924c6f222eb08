#pragma once

#include "generate/planet/tectonics.hpp"

namespace terrane {

/// `tiles`, `plates` and `plate_boundaries`, in degrees. The first two each tile the globe.
std::vector<Layer> plate_layers(const Tectonics& tectonics);

}  // namespace terrane
