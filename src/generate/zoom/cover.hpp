#pragma once

#include "generate/zoom/view.hpp"

namespace terrane::zoom {

/// Gives a draft that has its water the parent's biomes and rock, with ragged edges. Where the
/// finer relief asks for another biome, as on a new summit, a beach or a marsh, that one stands.
void inherit_cover(child::Draft& draft, const View& view, Random random);

}  // namespace terrane::zoom
