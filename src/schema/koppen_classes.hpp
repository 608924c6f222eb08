#pragma once

#include <span>

#include "schema/biomes.hpp"

namespace terrane {

/// The codes of `koppen.tif`, from 1 (Af) to 30 (EF) in the customary order. The sea is 0.
std::span<const Category> koppen_classes();

}  // namespace terrane
