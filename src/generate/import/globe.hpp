#pragma once

#include "base/parameters.hpp"
#include "base/random.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

/// A planet with these continents, and plates, ranges and a sea floor that suit them. `land` lies
/// on `ground`. Smooth coasts are roughened in proportion to `erosion`; ragged ones are kept.
Sketch sketch_globe(const Array2D<std::uint8_t>& land, const Ground& ground,
                    const Settings& settings, Random random);

}  // namespace terrane
