#pragma once

#include "generate/child/draft.hpp"

namespace terrane::rebuild {

/// Gives a draft that has its terrain the world's climate. In the `changed` cells, the temperature
/// follows the new height from that of the land around; the rain stays as it was.
void keep_climate(child::Draft& draft, const World& world, const Array2D<std::uint8_t>& changed);

}  // namespace terrane::rebuild
