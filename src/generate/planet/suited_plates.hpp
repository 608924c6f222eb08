#pragma once

#include <functional>

#include "generate/planet/plates.hpp"

namespace terrane {

/// Of several ways to grow the plates, the one that best explains given continents: plates part at
/// sea, and close along coasts. `crust(place)` is as a CrustSample's thickness.
Plates plates_to_suit(const std::function<double(Vector3)>& crust, const SphericalMesh& mesh,
                      int count, Random random);

}  // namespace terrane
