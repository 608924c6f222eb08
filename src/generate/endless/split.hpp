#pragma once

#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// The ends of the edge that each new node halves, in the order of those nodes.
using Lineage = std::vector<std::array<int, 2>>;

/// Takes a patch one level down by cutting each triangle in four. The old nodes keep their numbers.
/// Every dry node still has a receiver that is no higher, and channels, being edges, never cross.
Lineage split(Patch& patch);

}  // namespace terrane::endless
