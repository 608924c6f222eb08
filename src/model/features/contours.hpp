#pragma once

#include "model/terrain/terrain.hpp"

namespace terrane {

/// The `contours` layer: the land's, at a round interval that gives 10 to 26 levels, with the
/// higher ground on the left.
Layer contours_layer(const Terrain& terrain);

}  // namespace terrane
