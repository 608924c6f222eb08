#pragma once

#include "generate/common/generator.hpp"

namespace terrane {

/// A window of the endless world, with its tiles' relief, coast, main rivers and towns.
Generator endless_generator();

}  // namespace terrane
