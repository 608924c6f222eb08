#pragma once

#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// Once no more ways are laid: runs the main way smoothly through each junction, and takes the
/// railway past a town's centre and not through it.
void ease_junctions(Patch& patch);

/// Where two legs leave a junction side by side, the lesser comes to start from the middle of the
/// greater. Each level does so at a wider angle, so roads gather on their way into a town.
void merge_forks(Patch& patch);

}  // namespace terrane::endless
