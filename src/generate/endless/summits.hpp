// A summit's prominence is the least descent on a way to higher ground. A patch knows only a few
// cells round its area, so it is measured twice: within 1.7 km on a fine level, and where that
// finds no higher ground, within 5 km on a coarse one. The highest summits of a range get too
// little.
#pragma once

#include "generate/endless/patch.hpp"

namespace terrane::endless {

/// On this level, nodes lie about 1 km apart.
inline constexpr int massif_level = 6;
/// And on this one 230 m. The finer levels add little height.
inline constexpr int summit_level = 8;

/// Gives a first prominence to the nodes in and near `area` that are higher than their neighbours.
void measure_massifs(Patch& patch, const Area& area);

/// Makes a summit of each node that is higher than its neighbours, so that the finer levels stay
/// below it. Only those in `area` then have a prominence.
void mark_summits(Patch& patch, const Area& area);

}  // namespace terrane::endless
