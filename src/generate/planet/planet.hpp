#pragma once

#include "generate/common/generator.hpp"
#include "generate/planet/tectonics.hpp"

namespace terrane {

/// A whole globe shaped by plate tectonics, after Gainey.
Generator planet_generator();

/// The broad land of a planet, and the layers of its plates.
Sketch sketch_tectonics(const Tectonics& tectonics, const Ground& ground, const Settings& settings);

}  // namespace terrane
