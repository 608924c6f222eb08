#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// The user's own land: a DEM, a heightmap picture, or a drawn coastline.
Generator import_generator();

}  // namespace terrane
